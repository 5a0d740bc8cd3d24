using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Painting;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Rendering;

/// <summary>Paints one strip from the blocks that it crosses.</summary>
internal sealed record DrawStrip(Blob<IModel> Model, Window Window, StripEncoding Encoding, Blob<PieceBlock[]>[] Blocks)
    : TileTask(Window, Encoding)
{
    protected override Image Draw(CancellationToken cancellation)
    {
        var model = (CoherentModel)Model.Value;
        return Painter.Paint(model.Exemplar, model.Tones, model.Look, Blocks.SelectMany(run => run.Value), Window);
    }
}
