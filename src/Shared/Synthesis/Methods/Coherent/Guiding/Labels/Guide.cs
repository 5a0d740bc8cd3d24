using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Placing;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Labels;

/// <summary>Where each label lies in the exemplar, and where it is wanted on the canvas.</summary>
/// <param name="From">The exemplar's correspondence map, of the coarse map's size.</param>
/// <param name="Leads">For each label, some of its places in the exemplar.</param>
internal sealed record Guide(FeatureMap From, Place[][] Leads, LabelMap To)
{
    /// <summary>A prime, so that the leads of a rectangular region do not fall in columns.</summary>
    private const int LeadsPerLabel = 1021;

    public static Guide Of(LabelMap from, LabelMap to, FeatureMap coarse)
    {
        var whole = new Window(0, 0, coarse.Width << coarse.Shift, coarse.Height << coarse.Shift);
        var map = new FeatureMap(from.Correspondence(whole, coarse.Shift), coarse.Shift);
        return new Guide(map, from.Sample(LeadsPerLabel), to);
    }

    public Image Wanted(Window area) => To.Correspondence(area, From.Shift);

    /// <summary>For one block on one thread.</summary>
    public IGuidance NewGuidance(LabelLook look) => new CorrespondenceGuidance(
        From, Wanted, look.Penalty, piece => Leads[To.At(piece.X + (piece.Width / 2), piece.Y + (piece.Height / 2))]);
}
