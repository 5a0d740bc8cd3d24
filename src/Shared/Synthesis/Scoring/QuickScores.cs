using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Scoring;

/// <summary>The figures of <see cref="Scorer"/> that are cheap enough to take for every item of a library.</summary>
internal static class QuickScores
{
    public static Fact[] Of(Image exemplar, Image output, bool tiles, CancellationToken cancellation)
    {
        var (before, after) = (Steps.Measure(exemplar, cancellation), Steps.Measure(output, cancellation));
        return
        [
            Fact.Of("sharpness", before.Gradient > 0 ? after.Gradient / before.Gradient : null),
            Fact.Of("seam", tiles ? after.Seam : null),
        ];
    }
}
