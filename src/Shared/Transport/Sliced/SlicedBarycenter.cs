using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Sliced;

/// <summary>
/// The cloud X that minimizes Σ ρ_j SW²(X, Y_j), by stochastic descent (Rabin et al. 2011, section 3.2). With a single
/// Y it is the sliced projection (eq. 12).
/// </summary>
internal static class SlicedBarycenter
{
    /// <summary>Each step draws one orthonormal basis.</summary>
    /// <param name="weights">Only their proportions matter.</param>
    public static Points Solve(
        IReadOnlyList<Points> clouds,
        IReadOnlyList<double> weights,
        Points start,
        int steps,
        Rng rng,
        CancellationToken cancellation)
    {
        var total = weights.Sum();
        double[] shares = [.. weights.Select(weight => weight / total)];
        return Descend(clouds, shares, start, new DescentSteps(0, steps, start.Dimension, rng), cancellation);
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
