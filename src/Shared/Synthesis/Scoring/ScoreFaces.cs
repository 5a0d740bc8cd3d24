using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Faces;

namespace TexCluster.Synthesis.Scoring;

/// <summary>Gives the figure of <see cref="BrokenFaces"/> for one output.</summary>
/// <param name="Cues">Those of the output's <see cref="Survey"/>.</param>
internal sealed record ScoreFaces(Jointing Sample, Blob<Image> Cues) : ITask<Fact>
{
    public ShardKey Shard => new("score", 0);

    public Fact Run(CancellationToken cancellation) =>
        Fact.Of(BrokenFaces.Name, Math.Max(0, Sample.WholeShare - Sample.WholeShareOf(new Survey(Cues.Value))));
}
