using TexCluster.Imaging.Pixels;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Scoring.Measures;

/// <summary>Finds how much of an output is lifted straight from its exemplar.</summary>
internal static class CopiedBlocks
{
    private const int Side = BlockMatcher.Side;

    private const int Samples = 64;

    /// <summary>The exemplar is searched in overlapping tiles, so that memory does not follow its size.</summary>
    private const int TileSide = 256;

    /// <summary>The correlation above which a block is a copy, even if its brightness or contrast differs.</summary>
    private const double Verbatim = 0.95;

    /// <summary>The share of sampled blocks that match some window. Null where an image holds no block.</summary>
    public static double? Share(Image exemplar, Image output, Rng rng, CancellationToken cancellation)
    {
        if (Math.Min(Math.Min(exemplar.Width, exemplar.Height), Math.Min(output.Width, output.Height)) < Side)
        {
            return null;
        }

        var corners = Corners.Spread(output.Width, output.Height, Side, Samples, rng);
        var unmatched = corners.Select(corner => Read(output, new Window(corner.X, corner.Y, Side, Side))).ToList();
        foreach (var tile in Tiles(exemplar.Size))
        {
            cancellation.ThrowIfCancellationRequested();
            var correlations = new BlockMatcher(Read(exemplar, tile)).BestCorrelations(unmatched);
            unmatched = [.. unmatched.Where((_, index) => correlations[index] <= Verbatim)];
        }

        return (double)(corners.Length - unmatched.Count) / corners.Length;
    }

    private static Levels Read(Image image, Window window) => Levels.Read(image, window, image.Format.ColourChannels);

    private static IEnumerable<Window> Tiles(Size size)
    {
        const int step = TileSide - Side + 1;
        for (var y = 0; y + Side <= size.Height; y += step)
        {
            for (var x = 0; x + Side <= size.Width; x += step)
            {
                yield return new Window(x, y, Math.Min(TileSide, size.Width - x), Math.Min(TileSide, size.Height - y));
            }
        }
    }
}
