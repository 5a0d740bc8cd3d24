using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;
using TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones;

/// <summary>An exemplar's elements of any shape: rubble, cobbles, or the bricks of a pattern without courses.</summary>
/// <param name="HeightChannel">The channel that the outlines' levels are taken from, or -1.</param>
internal sealed record StoneSet(bool WrapsX, bool WrapsY, int HeightChannel, Stone[] All) : IElements
{
    public int Count => All.Length;

    public bool Fits(CoherentModel model, Canvas canvas) => new PackPlan(this, model, canvas).Fits;

    public int[] Labels(Size exemplar)
    {
        var labels = new int[exemplar.Area];
        Span<float> buffer = stackalloc float[Stone.MaxPoints];
        Array.Fill(labels, -1);
        foreach (var (number, stone) in All.Index())
        {
            var polygon = new Polygon(stone.Outline);
            for (var y = (int)MathF.Floor(polygon.Top); y < polygon.Bottom; y++)
            {
                var row = Raster.Index(stone.Y + y, exemplar.Height, WrapsY) * exemplar.Width;
                var crossings = polygon.Crossings(y + 0.5f, buffer);
                for (var i = 0; i < crossings.Length; i += 2)
                {
                    for (var x = (int)MathF.Ceiling(crossings[i] - 0.5f); x + 0.5f < crossings[i + 1]; x++)
                    {
                        labels[row + Raster.Index(stone.X + x, exemplar.Width, WrapsX)] = number;
                    }
                }
            }
        }

        return labels;
    }

    public void Write(ModelWriter writer)
    {
        writer.WriteInt((int)ElementKind.Stones);
        StoneFormat.Write(this, writer);
    }

    public IElementPlanner Plan(Blob<IModel> model, Canvas canvas, ElementGuide? guide, IExecutor executor) =>
        new StonePlanner(
            new PackPlan(this, (CoherentModel)model.Value, canvas),
            (region, borders) => executor.RunAsync(new PackStones(model, canvas, guide, region, borders)));

    public IElementPainter PainterOf(
        CoherentModel model, Canvas canvas, ElementGuide? guide, Blob<PlacedStone[]>[] laid) =>
        new StonePainter(this, model.Exemplar, canvas.Period, laid);

    public override string ToString() => $"{All.Length} separate elements";
}
