using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Scoring;

namespace TexCluster.Synthesis.Jobs.Groups;

/// <summary>Scores one item of a batch.</summary>
internal sealed record ScoreQuickly(Blob<Image> Sample, Blob<Image> Texture, bool Tiles) : ITask<Fact[]>
{
    public ShardKey Shard => new("score", 0);

    public Fact[] Run(CancellationToken cancellation) =>
        QuickScores.Of(Sample.Value, Texture.Value, Tiles, cancellation);
}
