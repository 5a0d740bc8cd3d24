using System.Numerics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Methods.Coherent.Training;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;

/// <summary>An exemplar as its lattice is measured: small, with a mean of 0 and a variance of 1.</summary>
/// <param name="Pixels">Row by row.</param>
/// <param name="Step">How many of the exemplar's pixels one of these spans.</param>
internal sealed record ReducedImage(int Width, int Height, Vector4[] Pixels, int Step)
{
    /// <summary>A lattice too fine to show at this size is too fine for a join to break.</summary>
    private const int MaxArea = 362 * 362;

    private const int MinSide = 8;

    public static ReducedImage Of(FeaturePyramid pyramid, Size exemplar)
    {
        var shift = 0;
        while (exemplar.Area >> (2 * shift) > MaxArea && Math.Min(exemplar.Width, exemplar.Height) >> shift > MinSide)
        {
            shift++;
        }

        var level = pyramid.Level(shift);
        var pixels = new Vector4[level.Width * level.Height];
        var mean = Vector4.Zero;
        for (var y = 0; y < level.Height; y++)
        {
            var row = level.Row<Vector4>(y);
            var sum = Vector4.Zero;
            for (var x = 0; x < row.Length; x++)
            {
                sum += pixels[(y * level.Width) + x] = row[x];
            }

            mean += sum / pixels.Length;
        }

        var squares = 0.0;
        for (var at = 0; at < pixels.Length; at++)
        {
            pixels[at] -= mean;
            squares += Quad.SquaredLength(pixels[at]);
        }

        // What varies less than this is the rounding of the mean.
        const double Flat = 1e-8;
        var varies = squares > Flat * pixels.Length * Quad.SquaredLength(mean);
        var scale = varies ? (float)Math.Sqrt(pixels.Length / squares) : 0;
        for (var at = 0; at < pixels.Length; at++)
        {
            pixels[at] *= scale;
        }

        return new ReducedImage(level.Width, level.Height, pixels, 1 << shift);
    }
}
