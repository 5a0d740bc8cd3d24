using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Grid;

namespace TexCluster.Synthesis.Methods.Coherent.Rendering;

/// <summary>Consecutive decks of one row of them.</summary>
internal readonly record struct DeckRun(int Row, int First, int Count)
{
    public ShardKey Shard => new("deck", Row);

    /// <param name="solve">Takes a deck's column and row.</param>
    public Blob<Deck[]> Solve(Func<int, int, Deck> solve, CancellationToken cancellation)
    {
        var decks = new Deck[Count];
        for (var i = 0; i < Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            decks[i] = solve(First + i, Row);
        }

        return new Blob<Deck[]>(decks);
    }
}
