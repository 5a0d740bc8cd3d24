using TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;
using TexCluster.Synthesis.Methods.Coherent.Training;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices;

/// <summary>
/// A canvas that tiles strains the lattice, and rigid pieces would take up all of that at their joins. Where it would
/// show there, the exemplar is strained in the same way first. Elsewhere its pixels are kept, which is sharper.
/// </summary>
internal static class Stretching
{
    /// <returns>The model itself where it suits the canvas as it is.</returns>
    public static CoherentModel ToSuit(CoherentModel model, Canvas canvas)
    {
        if (CanvasLattice.Of(model, canvas) is not { Strain: var (right, down) })
        {
            return model;
        }

        var (waves, look) = (model.Lattice!.Waves, model.Look);
        var most =
            waves.IsCourses ? look.MaxCourseChange / (waves.First.Length * model.PieceSide) : look.MaxCellStretch;
        right = new Pair(Beyond(most, right.X), Beyond(look.MaxJog, right.Y));
        down = new Pair(Beyond(look.MaxJog, down.X), Beyond(most, down.Y));
        var steps = new Basis(new Pair(1, 0) + right, new Pair(0, 1) + down);
        var size = AffineWarp.SizeOf(model.ExemplarSize, steps);
        if (right.Length + down.Length == 0 || 2 * size.Area < model.ExemplarSize.Area
            || Math.Min(size.Width, size.Height) < CoherentMethod.MinExemplarSide
            || Math.Max(size.Width, size.Height) > CoherentFormat.MaxExemplarSide)
        {
            return model;
        }

        var exemplar = AffineWarp.Apply(model.Exemplar, steps);
        var pyramid = new FeaturePyramid(exemplar, model.Emphasis);
        var scale = new PieceScale(Math.Min(model.PieceSide, PieceScale.MaxSide(size)));
        return model.Rescaled(exemplar, pyramid, scale) with
        {
            Lattice = LatticeFinder.Follow(pyramid, size, new Basis(steps.Dot(waves.First), steps.Dot(waves.Second))),
        };
    }

    private static double Beyond(double limit, double strain) => Math.Abs(strain) > limit ? strain : 0;
}
