using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Scoring;

/// <summary>Chooses which squares of an image to look at.</summary>
internal static class Corners
{
    /// <summary>The golden ratio less one, whose multiples fill the unit interval most evenly.</summary>
    private const double GoldenStep = 0.6180339887498949;

    /// <summary>
    /// Top left corners on a randomly shifted Fibonacci lattice, which gives steadier means than independent draws.
    /// Where the image has no more squares than asked for, all of them.
    /// </summary>
    public static (int X, int Y)[] Spread(int width, int height, int side, int count, Rng rng)
    {
        var columns = width - side + 1;
        var rows = height - side + 1;
        if ((long)columns * rows <= count)
        {
            return [.. Enumerable.Range(0, columns * rows).Select(i => (i % columns, i / columns))];
        }

        return
        [
            .. Enumerable.Range(0, count).Select(i => (
                (int)((rng.Uniform(0) + (i * GoldenStep)) % 1 * columns),
                (int)((i + rng.Uniform(i + 1)) / count * rows))),
        ];
    }
}
