using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices;

/// <summary>The lattice nearest to an exemplar's that has a whole number of cycles in a canvas's period.</summary>
/// <param name="Across">The cycles of both waves in the period's width.</param>
/// <param name="Down">And in its height.</param>
/// <param name="Start">The phases at the canvas's corner.</param>
/// <param name="Strain">How much further a step right and a step down go in the exemplar than on the canvas.</param>
internal sealed record CanvasLattice(Size Period, Pair Across, Pair Down, Pair Start, Basis Strain)
{
    /// <summary>
    /// The canvas starts in step with a pixel of the exemplar, at a corner of a usual coarse map's pixels. A cell of
    /// whole pixels is then copied with no rounding, and its borders are compared where they will lie.
    /// </summary>
    private const int Starts = 64, StartSpacing = 4;

    /// <returns>Null where there is no lattice, or the canvas is too small for it.</returns>
    public static CanvasLattice? Of(CoherentModel model, Canvas canvas)
    {
        if (model is not { Lattice: { } lattice, Look: var look })
        {
            return null;
        }

        var (across, right) = CyclesAlong(new Pair(1, 0), canvas.Period.Width, lattice.Waves, look);
        var (down, below) = CyclesAlong(new Pair(0, 1), canvas.Period.Height, lattice.Waves, look);
        var rng = canvas.Rng.For("lattice");
        var start = lattice.PhasesAt(new Pair(rng.Below(0, Starts), rng.Below(1, Starts)) * StartSpacing);
        return Math.Max(right.Length, below.Length) <= look.MaxStrain
            ? new CanvasLattice(canvas.Period, across, down, start, new Basis(right, below))
            : null;
    }

    /// <summary>In whole numbers until the last step, so that they are exact however far away the pixel is.</summary>
    public Pair PhasesAt(int x, int y) => Start + Turned(Across, x, Period.Width) + Turned(Down, y, Period.Height);

    private static Pair Turned(Pair cycles, int pixel, int period)
    {
        var inside = (((long)pixel % period) + period) % period;
        return new Pair((long)cycles.X * inside % period, (long)cycles.Y * inside % period) * (1.0 / period);
    }

    /// <summary>Rounds the cycles of both waves together, since rounding each alone would shear a bond.</summary>
    private static (Pair Cycles, Pair Strain) CyclesAlong(Pair axis, int length, Basis waves, CoherentLook look)
    {
        const int Reach = 3;
        var (exact, cell, second) = (waves.Dot(axis * length), waves.Dual, waves.IsCourses ? 0 : Reach);
        var (best, itsStrain, least) = (default(Pair), axis, double.MaxValue);
        for (var i = -Reach; i <= Reach; i++)
        {
            for (var j = -second; j <= second; j++)
            {
                var cycles = exact.Rounded + new Pair(i, j);
                var strain = cell.Combine(cycles - exact) * (1.0 / length);
                var cost = new Pair(strain.Dot(axis), look.ShearWeight * strain.Cross(axis)).Length;
                if (cost < least && strain.Length <= look.MaxStrain)
                {
                    (best, itsStrain, least) = (cycles, strain, cost);
                }
            }
        }

        return (best, itsStrain);
    }
}
