using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Rendering;

/// <summary>Solves a few decks, which several strips then share.</summary>
internal sealed record SolveDecks(Blob<IModel> Model, Canvas Canvas, DeckRun Decks) : ITask<Blob<Deck[]>>
{
    public ShardKey Shard => Decks.Shard;

    public Blob<Deck[]> Run(CancellationToken cancellation) =>
        Decks.Solve((column, row) => ((CoherentModel)Model.Value).Solve(Canvas, column, row), cancellation);
}
