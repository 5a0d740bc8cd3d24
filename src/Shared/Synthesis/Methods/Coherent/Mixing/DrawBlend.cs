using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Layering;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing;

/// <summary>Draws one strip of a blend, a block at a time, so that its float layers stay small.</summary>
/// <param name="Decks">For each exemplar, its decks in and around the strip; none if it cannot lead.</param>
internal sealed record DrawBlend(
    Blob<IModel> Model, Canvas Canvas, Window Window, StripEncoding Encoding, Blob<Deck[]>[][] Decks)
    : TileTask(Window, Encoding)
{
    private const int BlockSide = 512;

    protected override Image Draw(CancellationToken cancellation)
    {
        var model = (BlendModel)Model.Value;
        var decks = Array.ConvertAll(Decks, runs => runs.SelectMany(run => run.Value).ToArray());
        var (strip, barycenter) = (new Image(Window.Size, model.Format), new Barycenter(model));
        for (var y = Window.Y; y < Window.Bottom; y += BlockSide)
        {
            for (var x = Window.X; x < Window.Right; x += BlockSide)
            {
                cancellation.ThrowIfCancellationRequested();
                var block =
                    new Window(x, y, Math.Min(BlockSide, Window.Right - x), Math.Min(BlockSide, Window.Bottom - y));
                var layers = Layers.Draw(model, Canvas, decks, block.Grow(Bands.Reach));
                strip.Paste(barycenter.Blend(layers), x - Window.X, y - Window.Y);
            }
        }

        return strip;
    }
}
