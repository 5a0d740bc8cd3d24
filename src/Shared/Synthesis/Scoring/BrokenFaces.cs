using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Faces;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Scoring;

/// <summary>
/// The share of an output's faces, by area and beyond the sample's own rate, that is unlike any of the sample's: fused,
/// a sliver, stepped, entered by a joint that ends, or fading from one element into another. 0 is best.
/// </summary>
internal sealed class BrokenFaces
{
    public const string Name = "broken";

    /// <summary>The side that is judged, in a survey's pixels, which bounds the cost.</summary>
    private const int LeastSide = 512, MostSide = 1024;

    /// <summary>In less than so many squares of a face's radius, about a dozen faces, one would decide.</summary>
    private const int LeastSquares = 100;

    /// <summary>Where less of the sample itself reads as whole, the figure would be chance.</summary>
    private const double LeastWholeShare = 0.45;

    private readonly Jointing? jointing;
    private readonly int factor;

    /// <param name="survey">Surveys a window of the sample, with a factor.</param>
    public BrokenFaces(Size sample, Func<Window, int, Survey> survey)
    {
        factor = Survey.FactorFor(sample);
        var whole = survey(Window.Whole(sample), factor);
        jointing = Jointing.Find(whole) is { WholeShare: >= LeastWholeShare } found ? found : null;
        if (jointing is not null && Rolled(whole.Cues) is { } rolled)
        {
            // Faces that a tiling sample's edge cuts look better than they do in any output.
            var share = Math.Min(jointing.WholeShare, jointing.WholeShareOf(new Survey(rolled)));
            jointing = jointing with { WholeShare = share };
        }

        var side = Math.Clamp(2 * Math.Max(sample.Width, sample.Height) / factor, LeastSide, MostSide);
        Side = jointing is null ? 0 : factor * side;
    }

    /// <summary>The side of the square of an output that is judged, or 0 if the sample has no joints.</summary>
    public int Side { get; }

    /// <param name="survey">Surveys a window of the output, with a factor.</param>
    /// <returns>No number if the sample has no joints, or the output too few faces.</returns>
    public async Task<Fact> ScoreAsync(Size output, Func<Window, int, Survey> survey, IExecutor executor) =>
        jointing is not null && Window.Centre(output, Side) is var window
        && Math.Min(window.Width, window.Height) / factor >= 4 * jointing.Radius
        && window.Size.Area / factor / factor >= LeastSquares * jointing.Radius * jointing.Radius
            ? await executor.RunAsync(new ScoreFaces(jointing, new Blob<Image>(survey(window, factor).Cues)))
            : Fact.Of(Name, (double?)null);

    /// <summary>The cues with their edges in the middle, or null if they do not tile.</summary>
    private static Image? Rolled(Image cues)
    {
        if (!Wraps.Along(cues, down: false) || !Wraps.Along(cues, down: true))
        {
            return null;
        }

        var (rolled, split) = (new Image(cues.Size, cues.Format), cues.Width / 2 * cues.Format.BytesPerPixel);
        for (var y = 0; y < cues.Height; y++)
        {
            var row = cues.Row((y + (cues.Height / 2)) % cues.Height);
            row[split..].CopyTo(rolled.Row(y));
            row[..split].CopyTo(rolled.Row(y)[^split..]);
        }

        return rolled;
    }
}
