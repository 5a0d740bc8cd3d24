using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Sliced;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>
/// The sliced barycenter of one distribution of several exemplars (Rabin et al. 2011, eq. 8), from the heaviest.
/// </summary>
internal sealed record AverageClouds(int Frame, Blob<Points>[] Clouds, double[] Weights, Rng Rng) : ITask<Points>
{
    private const int Steps = 48;

    public ShardKey Shard => new(ProjectFrames.ShardKind, Frame);

    public long Cost => Clouds.Sum(cloud => (long)cloud.Value.Values.Length);

    public Points Run(CancellationToken cancellation)
    {
        Points[] clouds = [.. Clouds.Select(cloud => cloud.Value)];
        var start = clouds[Array.IndexOf(Weights, Weights.Max())];
        return SlicedBarycenter.Solve(clouds, Weights, start, Steps, Rng, cancellation);
    }
}
