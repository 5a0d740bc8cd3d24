using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Rendering;

/// <summary>Solves a few blocks, which several strips then share.</summary>
internal sealed record SolveBlocks(Blob<IModel> Model, Canvas Canvas, BlockRun Blocks) : ITask<Blob<PieceBlock[]>>
{
    public ShardKey Shard => Blocks.Shard;

    public Blob<PieceBlock[]> Run(CancellationToken cancellation) =>
        Blocks.Solve((column, row) => ((CoherentModel)Model.Value).Solve(Canvas, column, row), cancellation);
}
