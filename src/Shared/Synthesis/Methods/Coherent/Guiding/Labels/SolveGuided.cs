using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Rendering;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Labels;

/// <summary>Solves a few blocks, taking each piece from where the exemplar has the labels wanted under it.</summary>
internal sealed record SolveGuided(Blob<IModel> Model, Blob<Guide> Guide, Canvas Canvas, BlockRun Blocks)
    : ITask<Blob<PieceBlock[]>>
{
    public ShardKey Shard => Blocks.Shard;

    public Blob<PieceBlock[]> Run(CancellationToken cancellation)
    {
        var model = (CoherentModel)Model.Value;
        return Blocks.Solve(
            (column, row) => model.Solve(Canvas, column, row, Guide.Value.NewGuidance(model.Look.Labels)),
            cancellation);
    }
}
