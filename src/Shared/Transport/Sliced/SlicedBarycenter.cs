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
        var cloud = start with { Values = [.. start.Values] };
        for (var step = 0; step < steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var slicer = Slicer.OfOrthonormal(Directions.Basis(cloud.Dimension, rng.For(step)));
            new SlicedTarget(clouds, shares, slicer, cloud.Count).Step(cloud);
        }

        var unseen = Directions.Random(EnergyDirections, cloud.Dimension, rng.For("energy"));
        return new SlicedResult(cloud, SlicedDistance.Energy(cloud, clouds, shares, unseen), steps);
    }
}
