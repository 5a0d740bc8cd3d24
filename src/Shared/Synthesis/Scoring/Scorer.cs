using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Scoring.Measures;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Scoring;

/// <summary>Compares a synthesized texture with its exemplar. Alpha is left out, and depths may differ.</summary>
internal static class Scorer
{
    /// <summary>Patches, colours, order and spectra are judged on a central window, which bounds their cost.</summary>
    private const int WindowSide = 512;

    private const int Scales = 3;

    /// <summary>A contrast in 8-bit levels that is below one 16-bit step, and so is no basis for a ratio.</summary>
    private const double Flat = 1e-4;

    /// <summary>Grey compares with anything, as though each channel held it.</summary>
    public static bool CanCompare(PixelFormat a, PixelFormat b) =>
        a.ColourChannels == b.ColourChannels || a.ColourChannels == 1 || b.ColourChannels == 1;

    public static Scores Score(Image exemplar, Image output, CancellationToken cancellation)
    {
        if (!CanCompare(exemplar.Format, output.Format))
        {
            throw new ArgumentException($"{output.Format} does not compare with {exemplar.Format}.", nameof(output));
        }

        var rng = Rng.FromSeed(0).For("score");
        var channels = Math.Max(exemplar.Format.ColourChannels, output.Format.ColourChannels);
        var exemplarCentre = Levels.Read(exemplar, Window.Centre(exemplar.Size, WindowSide), channels);
        var outputCentre = Levels.Read(output, Window.Centre(output.Size, WindowSide), channels);
        var (realism, coverage) = ComparePatches(exemplarCentre, outputCentre, rng.For("patches"), cancellation);
        var exemplarSteps = Steps.Measure(exemplar, cancellation);
        var outputSteps = Steps.Measure(output, cancellation);

        return new Scores(
            realism,
            coverage,
            Sharpness(exemplarSteps, outputSteps),
            ColourDistance.Between(exemplarCentre, outputCentre, rng.For("colour")),
            CopiedBlocks.Share(exemplar, output, rng.For("copied"), cancellation),
            outputSteps.Seam,
            Regularity.Ratio(exemplarCentre, () => outputCentre),
            GaussianDistance.Between(exemplarCentre, outputCentre));
    }

    public static double? Sharpness(Steps exemplar, Steps output) =>
        exemplar.Gradient > Flat ? output.Gradient / exemplar.Gradient : null;

    /// <summary>Means over the scales at which both images hold a patch and the exemplar has contrast.</summary>
    private static (double? Realism, double? Coverage) ComparePatches(
        Levels exemplar, Levels output, Rng rng, CancellationToken cancellation)
    {
        var realism = new List<double?>();
        var coverage = new List<double?>();
        for (var scale = 0; scale < Scales && PatchBlock.FitsIn(exemplar) && PatchBlock.FitsIn(output); scale++)
        {
            var contrast = exemplar.Contrast();
            if (contrast > Flat)
            {
                realism.Add(NearestPatches.Rms(output, exemplar, rng.For(2 * scale), cancellation) / contrast);
                coverage.Add(NearestPatches.Rms(exemplar, output, rng.For((2 * scale) + 1), cancellation) / contrast);
            }

            exemplar = exemplar.Halve();
            output = output.Halve();
        }

        return (realism.Average(), coverage.Average());
    }
}
