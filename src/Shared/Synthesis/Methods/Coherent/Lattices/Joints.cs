using TexCluster.Synthesis.Methods.Coherent.Cutting;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices;

/// <summary>
/// Leads cuts along the joints between courses. Two pieces differ least in the plain face of a course, but a cut there
/// leaves half of each tile, whereas a joint hides any difference.
/// </summary>
internal sealed class Joints(byte[] exposure, CanvasLattice target)
{
    /// <summary>The exposure of the plainest part of a course.</summary>
    public const int Full = byte.MaxValue;

    /// <returns>Null unless the canvas keeps courses.</returns>
    public static Joints? Of(CoherentModel model, Canvas canvas) =>
        model.Lattice is { Exposure: [_, ..] } lattice && CanvasLattice.Of(model, canvas) is { } target
            ? new Joints(lattice.Exposure, target)
            : null;

    /// <summary>Scales a band's errors by how much they would show, if it runs with the courses.</summary>
    /// <param name="start">The canvas's pixel at the first step and the first error across.</param>
    /// <param name="along">From one step to the next, in pixels. Errors lie as far apart across the band.</param>
    public void Weigh(CutPath path, int steps, Place start, Place along)
    {
        var onward = Basis.Fixed(target.PhasesAt(along.X, along.Y).X - target.Start.X);
        var sideways = Basis.Fixed(target.PhasesAt(along.Y, along.X).X - target.Start.X);
        if (Math.Abs((long)onward) >= Math.Abs((long)sideways))
        {
            return;
        }

        var first = Basis.Fixed(target.PhasesAt(start.X, start.Y).X);
        for (var step = 0; step < steps; step++, first += onward)
        {
            var errors = path.Errors(step);
            for (int at = 0, phase = first; at < errors.Length; at++, phase += sideways)
            {
                errors[at] = errors[at] * exposure[(int)((long)(uint)phase * exposure.Length >> 32)] >> 8;
            }
        }
    }
}
