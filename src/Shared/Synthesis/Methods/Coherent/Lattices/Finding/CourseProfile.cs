using TexCluster.Synthesis.Fields;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;

/// <summary>Finds where in a course its joint lies: where the picture changes most from one line to the next.</summary>
internal static class CourseProfile
{
    /// <summary>A joint is taken to reach this share of a course to either side of its edges.</summary>
    private const double Reach = 0.07;

    /// <summary>Even on a joint, a cut should go where the pieces differ least.</summary>
    private const int LeastExposure = 8;

    /// <param name="bins">For each pixel, its step of the wave's phase.</param>
    /// <returns>For each step, the square of the least change at any step over its own.</returns>
    public static byte[] Exposure(ReducedImage image, Pair wave, int[] bins, int steps)
    {
        var (changes, counts) = (new double[steps], new int[steps]);
        var next = Math.Abs(wave.X) > Math.Abs(wave.Y) ? 1 : image.Width;
        for (var y = 1; y < image.Height - 1; y++)
        {
            for (var at = (y * image.Width) + 1; at < ((y + 1) * image.Width) - 1; at++)
            {
                var change = image.Pixels[at + next] - image.Pixels[at - next];
                changes[bins[at]] += Quad.SquaredLength(change);
                counts[bins[at]]++;
            }
        }

        var (means, least, reach) = (new double[steps], double.MaxValue, Math.Max(1, (int)Math.Round(Reach * steps)));
        for (var step = 0; step < steps; step++)
        {
            var (sum, count) = (1e-3, 1);
            for (var near = step - reach + steps; near <= step + reach + steps; near++)
            {
                (sum, count) = (sum + changes[near % steps], count + counts[near % steps]);
            }

            least = Math.Min(least, means[step] = sum / count);
        }

        var exposure = new byte[steps];
        for (var step = 0; step < steps; step++)
        {
            exposure[step] = (byte)Math.Max(LeastExposure, Joints.Full * (least / means[step]) * (least / means[step]));
        }

        return exposure;
    }
}
