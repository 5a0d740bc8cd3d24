using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Synthesis.Scoring;

/// <summary>Scores one output against its exemplar.</summary>
internal sealed record ScoreImages(Blob<Image> Exemplar, Blob<Image> Output) : ITask<Scores>
{
    public ShardKey Shard => new("score", 0);

    public Scores Run(CancellationToken cancellation) => Scorer.Score(Exemplar.Value, Output.Value, cancellation);
}
