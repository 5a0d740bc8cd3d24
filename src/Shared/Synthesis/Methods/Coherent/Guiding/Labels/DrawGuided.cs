using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Painting;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Labels;

/// <summary>Paints one strip, and refines the borders between its regions.</summary>
internal sealed record DrawGuided(
    Blob<IModel> Model, Blob<Guide> Guide, Window Window, StripEncoding Encoding, Blob<PieceBlock[]>[] Blocks)
    : TileTask(Window, Encoding)
{
    protected override Image Draw(CancellationToken cancellation)
    {
        var (model, blocks) = ((CoherentModel)Model.Value, Blocks.SelectMany(run => run.Value).ToArray());
        var picture = Painter.Paint(model.Exemplar, model.Tones, model.Look, blocks, Window);
        BorderRefiner.Refine(picture, Window, model, Guide.Value.From, Guide.Value.Wanted, blocks);
        return picture;
    }
}
