using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Rendering;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Models.Styling;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Transfer;

/// <summary>Solves a few blocks, taking each piece from where the texture has the content's tones.</summary>
/// <param name="Map">The texture's tones.</param>
internal sealed record SolveTransfer(
    Blob<IModel> Model, Blob<FeatureMap> Map, Steering Steering, Canvas Canvas, BlockRun Blocks)
    : ITask<Blob<PieceBlock[]>>
{
    public ShardKey Shard => Blocks.Shard;

    public Blob<PieceBlock[]> Run(CancellationToken cancellation)
    {
        var model = (CoherentModel)Model.Value;
        var look = model.Look.Transfer;
        return Blocks.Solve((column, row) => model.Solve(Canvas, column, row, NewGuidance(look)), cancellation);
    }

    private CorrespondenceGuidance NewGuidance(TransferLook look) => new(
        Map.Value, piece => ToneCorrespondence.OfContent(Steering.Geometry.Value, piece, Map.Value.Shift, look),
        look.Penalty, _ => []);
}
