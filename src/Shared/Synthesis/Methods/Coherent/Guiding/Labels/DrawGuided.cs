using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Painting;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Labels;

/// <summary>Paints one strip, and mends the borders between its regions.</summary>
internal sealed record DrawGuided(
    Blob<IModel> Model, Blob<Guide> Guide, Window Window, StripEncoding Encoding, Blob<Deck[]>[] Decks)
    : TileTask(Window, Encoding)
{
    protected override Image Draw(CancellationToken cancellation)
    {
        var (model, decks) = ((CoherentModel)Model.Value, Decks.SelectMany(run => run.Value).ToArray());
        var picture = Painter.Paint(model.Exemplar, model.Tones, decks, Window);
        Mender.Mend(picture, Window, model.Exemplar, Guide.Value.From, Guide.Value.Wanted, decks);
        return picture;
    }
}
