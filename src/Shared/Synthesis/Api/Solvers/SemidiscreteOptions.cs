namespace TexCluster.Transport;

/// <summary>Settings of <see cref="SemidiscreteTransport"/>. A value out of range throws when set.</summary>
public sealed class SemidiscreteOptions : WorkOptions
{
    /// <summary>
    /// The samples to draw, from 1 to 10¹⁰. All are drawn. Allow some hundreds for each target. The default is 10⁶.
    /// </summary>
    public long Iterations { get; init => field = Arguments.InRange(value, 1, 10_000_000_000); } = 1_000_000;

    /// <summary>
    /// From 1 to 8, counting the targets' own. With 1 the map tends to the optimal one. More are far quicker for many
    /// targets, and give each its share at a higher cost. The default is 2.
    /// </summary>
    public int Layers { get; init => field = Arguments.InRange(value, 1, 8); } = 2;

    /// <summary>
    /// About how many clusters lie just above the targets, from 1 to 2²⁰. The default, null, is so many that all
    /// layers branch alike.
    /// </summary>
    public int? Clusters { get; init => field = value is { } given ? Arguments.InRange(given, 1, 1 << 20) : null; }

    /// <summary>A step's length, as a part of the typical cost, from 1e-6 to 1,000. The default is 0.25.</summary>
    public double Step { get; init => field = Arguments.InRange(value, 1e-6, 1000); } = 0.25;

    /// <summary>Varies the samples and the clusters. The default is 0.</summary>
    public ulong Seed { get; init; }
}
