using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;

namespace TexCluster.Synthesis.Editing.Filling;

/// <summary>
/// Whether a regular pattern is in step at an image's opposite edges. If it is not, no band between them can be right.
/// </summary>
internal static class EdgeFit
{
    /// <summary>A band hides a misfit of less than this many pixels, or than this share of a repeat.</summary>
    private const double MostPixels = 1.5, MostCycles = 0.1;

    /// <summary>A real pattern drifts, so the misfit is a mean over so many places along an edge.</summary>
    private const int Places = 8;

    /// <returns>Null if the image is irregular, or its edges are in step.</returns>
    public static string? Warning(Exemplar image)
    {
        if (LatticeFinder.Find(image) is not { } lattice)
        {
            return null;
        }

        var size = image.Image.Size;
        var width = FittingLength(lattice, size.Width, new Pair(1, 0), new Pair(0, size.Height));
        var height = FittingLength(lattice, size.Height, new Pair(0, 1), new Pair(size.Width, 0));
        if (width == size.Width && height == size.Height)
        {
            return null;
        }

        var crop = width > 0 && height > 0 ? $"Crop it to its top left {new Size(width, height)}, or use" : "Use";
        return $"{image.Name} has a pattern that does not repeat a whole number of times in {size}, so rows at its "
            + $"edges will be too wide or too narrow. {crop} `synth`, which keeps the pattern in step.";
    }

    /// <returns>The length if it fits, else the next shorter one that does, or 0 if that is under half.</returns>
    private static int FittingLength(Lattice lattice, int length, Pair axis, Pair edge)
    {
        Pair Misfit(int tried) => PhasesAcross(lattice, axis * tried, edge).Wrapped;
        double Pixels(int tried) => lattice.Waves.Dual.Combine(Misfit(tried)).Length;
        bool Fits(int tried) => Misfit(tried).Length <= MostCycles || Pixels(tried) <= MostPixels;

        for (var tried = length; 2 * tried >= length; tried--)
        {
            if (Fits(tried) && (tried == length || Pixels(tried) <= Pixels(tried - 1)))
            {
                return tried;
            }
        }

        return 0;
    }

    /// <summary>How far the phases turn over a step from an edge that starts at the top left corner.</summary>
    private static Pair PhasesAcross(Lattice lattice, Pair step, Pair edge)
    {
        var sum = default(Pair);
        for (var place = 0; place < Places; place++)
        {
            var start = edge * ((place + 0.5) / Places);
            sum += lattice.PhasesAt(start + step) - lattice.PhasesAt(start);
        }

        return sum * (1.0 / Places);
    }
}
