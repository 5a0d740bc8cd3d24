using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Layering;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing;

/// <summary>Draws one strip of a blend, a square at a time, so that its float layers stay small.</summary>
/// <param name="Blocks">For each exemplar, its blocks in and around the strip; none if it cannot lead.</param>
/// <param name="Laid">For each exemplar that leads with whole elements, those; and null for any other.</param>
internal sealed record DrawBlend(
    Blob<IModel> Model, Canvas Canvas, Window Window, StripEncoding Encoding, Blob<PieceBlock[]>[][] Blocks,
    Blob<PlacedStone[]>[]?[] Laid) : TileTask(Window, Encoding)
{
    private const int PartSide = 512;

    protected override Image Draw(CancellationToken cancellation)
    {
        var model = (BlendModel)Model.Value;
        LeadSource[] sources =
        [
            .. model.Parts.Select((part, input) => new LeadSource(
                part, Canvas, [.. Blocks[input].SelectMany(run => run.Value)],
                Laid[input] is { } laid ? part.Own.Elements!.PainterOf(part.Own, Canvas, null, laid) : null)),
        ];
        var settler = new ElementLeads(model, Canvas, sources);
        var (strip, barycenter) = (new Image(Window.Size, model.Format), new Barycenter(model));
        for (var y = Window.Y; y < Window.Bottom; y += PartSide)
        {
            for (var x = Window.X; x < Window.Right; x += PartSide)
            {
                cancellation.ThrowIfCancellationRequested();
                var part =
                    new Window(x, y, Math.Min(PartSide, Window.Right - x), Math.Min(PartSide, Window.Bottom - y));
                var layers = Layers.Draw(model, Canvas, sources, settler, part.Grow(Bands.Reach), cancellation);
                strip.Paste(barycenter.Blend(layers), x - Window.X, y - Window.Y);
            }
        }

        return strip;
    }
}
