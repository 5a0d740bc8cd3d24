using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Rendering;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Labels;

/// <summary>Solves a few decks, taking each piece from where the exemplar has the labels wanted under it.</summary>
internal sealed record SolveGuided(Blob<IModel> Model, Blob<Guide> Guide, Canvas Canvas, DeckRun Decks)
    : ITask<Blob<Deck[]>>
{
    public ShardKey Shard => Decks.Shard;

    public Blob<Deck[]> Run(CancellationToken cancellation) => Decks.Solve(
        (column, row) => ((CoherentModel)Model.Value).Solve(Canvas, column, row, Guide.Value.NewGuidance()),
        cancellation);
}
