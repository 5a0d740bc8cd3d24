using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Sliced;

/// <summary>
/// The cloud X that minimizes Σ ρ_j SW²(X, Y_j), by stochastic descent (Rabin et al. 2011, section 3.2). With a single
/// Y it is the sliced projection (eq. 12).
/// </summary>
internal static class SlicedBarycenter
{
    private const int EnergyDirections = 16;

    /// <summary>Each step draws one orthonormal basis.</summary>
    /// <param name="weights">Only their proportions matter.</param>
    public static SlicedResult Solve(
        IReadOnlyList<Points> clouds,
        IReadOnlyList<double> weights,
        Points start,
        int steps,
        Rng rng,
        CancellationToken cancellation)
    {
        var total = weights.Sum();
        double[] shares = [.. weights.Select(weight => weight / total)];
        var cloud = Descend(clouds, shares, start, new DescentSteps(0, steps, start.Dimension, rng), cancellation);
        var unseen = Directions.Random(EnergyDirections, cloud.Dimension, rng.For("energy"));
        return new SlicedResult(cloud, SlicedDistance.Energy(cloud, clouds, shares, unseen), steps);
    }

    /// <summary>Runs a stretch of the descent on a copy of the start.</summary>
    /// <param name="shares">They sum to 1.</param>
    public static Points Descend(
        IReadOnlyList<Points> clouds,
        IReadOnlyList<double> shares,
        Points start,
        DescentSteps steps,
        CancellationToken cancellation)
    {
        var cloud = start with { Values = [.. start.Values] };
        for (var step = steps.First; step < steps.First + steps.Count; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var slicer = Slicer.Random(steps.Directions, cloud.Dimension, steps.Rng.For(step));
            new SlicedTarget(clouds, shares, slicer, cloud.Count).Step(cloud);
        }

        return cloud;
    }
}

/// <summary>Consecutive steps of a descent. Each draws its directions from its own number.</summary>
/// <param name="Directions">|Ω_k|. With more, points take straighter paths, and end nearer the optimal map.</param>
internal sealed record DescentSteps(int First, int Count, int Directions, Rng Rng);
