using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Grid;

namespace TexCluster.Synthesis.Methods.Coherent.Rendering;

/// <summary>Consecutive blocks of one row of them.</summary>
internal readonly record struct BlockRun(int Row, int First, int Count)
{
    public ShardKey Shard => new("deck", Row);

    /// <param name="solve">Takes a block's column and row.</param>
    public Blob<PieceBlock[]> Solve(Func<int, int, PieceBlock> solve, CancellationToken cancellation)
    {
        var blocks = new PieceBlock[Count];
        for (var i = 0; i < Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            blocks[i] = solve(First + i, Row);
        }

        return new Blob<PieceBlock[]>(blocks);
    }
}
