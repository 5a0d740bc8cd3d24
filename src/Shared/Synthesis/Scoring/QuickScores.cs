using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Scoring.Measures;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Scoring;

/// <summary>
/// Estimates of those figures of <see cref="Scorer"/> that can be sampled, cheap enough for every item of a library.
/// It adds drift: the colour distance over the exemplar's contrast, which means the same for any exposure.
/// </summary>
internal static class QuickScores
{
    /// <summary>Steps are dominated by rare edges, so they need more samples than colours do.</summary>
    private const int StepSamples = 16_384, ColourSamples = 2048;

    /// <summary>Halved and padded for the longest lag, this fills a transform of 256.</summary>
    private const int OrderSide = 384;

    /// <summary>In 8-bit levels. A shift that is large for a nearly flat exemplar is still too small to see.</summary>
    private const double LeastContrast = 12;

    /// <returns>Nothing if the images' channels do not compare.</returns>
    public static Fact[] Of(Image exemplar, Image output, bool tiles, CancellationToken cancellation)
    {
        if (!Scorer.CanCompare(exemplar.Format, output.Format))
        {
            return [];
        }

        var rng = Rng.FromSeed(0).For("score");
        var channels = Math.Max(exemplar.Format.ColourChannels, output.Format.ColourChannels);
        var (before, after) = (Steps.Estimate(exemplar, StepSamples, rng), Steps.Estimate(output, StepSamples, rng));
        var palette = Colours(exemplar, channels, rng);
        var colour = ColourDistance.Between(palette, Colours(output, channels, rng), rng.For("colour"));
        cancellation.ThrowIfCancellationRequested();

        return
        [
            Fact.Of("sharpness", Scorer.Sharpness(before, after)),
            Fact.Of("colour", colour),
            Fact.Of("drift", colour / Math.Max(palette.Contrast(), LeastContrast)),
            Fact.Of("seam", tiles ? Wrap.Seam(output, rng.For("lines")) : null),
            Fact.Of("order", Regularity.Ratio(HalvedCentre(exemplar), () => HalvedCentre(output), shrink: 2)),
        ];
    }

    private static Levels Colours(Image image, int channels, Rng rng) =>
        Levels.Gather(image, Corners.Spread(image.Width, image.Height, 1, ColourSamples, rng), channels);

    private static Levels HalvedCentre(Image image) =>
        Levels.Read(image, Window.Centre(image.Size, OrderSide), image.Format.ColourChannels).Halve();
}
