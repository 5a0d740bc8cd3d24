using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Dealing;
using TexCluster.Synthesis.Methods.Coherent.Grid;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Labels;

/// <summary>Where each label lies in the exemplar, and where it is wanted on the canvas.</summary>
/// <param name="From">The exemplar's chart, of the coarse map's size.</param>
/// <param name="Leads">For each label, some of its places in the exemplar.</param>
internal sealed record Guide(FeatureMap From, Place[][] Leads, LabelMap To)
{
    /// <summary>A prime, so that the leads of a rectangular region do not fall in columns.</summary>
    private const int LeadsPerLabel = 1021;

    /// <summary>Well above what crowding can come to, so a small region is repeated and never left.</summary>
    private const float Price = 24;

    public static Guide Of(LabelMap from, LabelMap to, FeatureMap coarse)
    {
        var whole = new Window(0, 0, coarse.Width << coarse.Shift, coarse.Height << coarse.Shift);
        return new Guide(new FeatureMap(from.Chart(whole, coarse.Shift), coarse.Shift), from.Sample(LeadsPerLabel), to);
    }

    public Image Wanted(Window area) => To.Chart(area, From.Shift);

    /// <summary>For one deck on one thread.</summary>
    public IGuidance NewGuidance() => new Likeness(
        From, Wanted, Price, piece => Leads[To.At(piece.X + (piece.Width / 2), piece.Y + (piece.Height / 2))]);
}
