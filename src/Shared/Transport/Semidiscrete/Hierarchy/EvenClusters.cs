using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Semidiscrete.Hierarchy;

/// <summary>
/// K-means from points drawn evenly at random. Unlike k-means++, that start spends no clusters on outliers, so their
/// sizes stay alike and the tree is quick to descend.
/// </summary>
internal static class EvenClusters
{
    private const int MaxPasses = 12;

    /// <summary>So many points place a centroid well enough. The others are only assigned.</summary>
    private const int PointsPerCluster = 100;

    /// <summary>Splits some of the points into at most so many clusters, none of them empty.</summary>
    public static int[][] Split(Points points, int[] members, int count, Rng rng, CancellationToken cancellation)
    {
        var cloud = points.Pick(members);
        var sampled = (int)Math.Min((long)count * PointsPerCluster, cloud.Count);
        var sample = cloud.Pick(Sampling.Spread(rng.For("sample"), sampled, cloud.Count));
        var centres = sample.Pick(Sampling.Spread(rng.For("start"), count, sample.Count));
        Lloyd.Refine(sample, centres, MaxPasses, cancellation);

        var groups = new Groups(Lloyd.Assign(cloud, centres), centres.Count);
        var clusters = Enumerable.Range(0, centres.Count).Select(k => groups.Pick<int>(k, members));
        return [.. clusters.Where(cluster => cluster.Length > 0)];
    }
}
