using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Editing.Filling.Matching;
using TexCluster.Synthesis.Faces;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Editing.Filling.Quilting;

/// <summary>Finds what seams do not show: patches that meet well, and yet make an element of no proper shape.</summary>
internal static class FaceCheck
{
    /// <summary>The share of the hole's faces, by area, that is unlike any of the image's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double BrokenShare(Patchwork patchwork, JointGuide joints)
    {
        var grid = patchwork.Grid;
        var (inside, hole, hidden) = (new bool[grid.Count], new bool[grid.Count], new bool[grid.Count]);
        var (right, down) = grid.Wraps ? (grid.Width / 2, grid.Height / 2) : (0, 0);
        for (var at = 0; at < grid.Count; at++)
        {
            // A band is moved to the middle, where its faces are in one piece.
            var node = grid.At((at % grid.Width) + right, (at / grid.Width) + down);
            var features = patchwork.Shown(patchwork.LabelOf(node), node);
            hidden[at] = features == FeaturePlane.Missing;
            inside[at] = !hidden[at] && JointGuide.IsCore(features);
            hole[at] = grid.IsHole(node);
        }

        var cores = Regions.Of(inside, grid.Width);
        var (flat, sample) = (new Raster(grid.Width, grid.Height, false, false), joints.Jointing);
        var faces = Face.AllOf(cores, sample.Margin, flat, hidden, (double)grid.Step / joints.Factor);
        var areas = cores.CountIn(hole, grid.Width);
        return areas.Where((_, face) => !sample.Limits.Admit(faces[face])).Sum() / Math.Max(1.0, areas.Sum());
    }
}
