using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>Which elements are wanted where on a canvas.</summary>
/// <param name="Wanted">A label in each byte, stretched over <paramref name="Size"/>.</param>
/// <param name="Wraps">Whether places past that size wrap, or take the label at its edge.</param>
/// <param name="Costs">For each label in turn, the cost of each of the <paramref name="Count"/> elements.</param>
internal sealed record ElementGuide(Blob<Image> Wanted, Size Size, bool Wraps, int Count, Blob<float[]> Costs)
{
    /// <summary>From 0 to 1, for that element with its middle at that place, which may lie past the canvas.</summary>
    public float Cost(int element, double x, double y) => Costs.Value[(LabelAt(x, y) * Count) + element];

    private int LabelAt(double x, double y)
    {
        var map = Wanted.Value;
        return map.Row(Under(y, Size.Height, map.Height))[Under(x, Size.Width, map.Width)];
    }

    private int Under(double place, int side, int count) =>
        Raster.Index((int)Math.Floor((Wraps ? place : Canvas.Unwrapped(place)) * count / side), count, Wraps);
}
