using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Rendering;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Models.Styling;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Tracing;

/// <summary>Solves a few decks, taking each piece from where the texture has the content's tones.</summary>
/// <param name="Chart">The texture's tones.</param>
internal sealed record SolveTraced(
    Blob<IModel> Model, Blob<FeatureMap> Chart, Steering Steering, Canvas Canvas, DeckRun Decks) : ITask<Blob<Deck[]>>
{
    /// <summary>Any higher, and the texture's darkest and lightest places are seen to repeat.</summary>
    private const float Price = 15;

    public ShardKey Shard => Decks.Shard;

    public Blob<Deck[]> Run(CancellationToken cancellation)
    {
        var model = (CoherentModel)Model.Value;
        return Decks.Solve((column, row) => model.Solve(Canvas, column, row, NewGuidance()), cancellation);
    }

    private Likeness NewGuidance() => new(
        Chart.Value, piece => ToneCharts.OfContent(Steering.Geometry.Value, piece, Chart.Value.Shift), Price, _ => []);
}
