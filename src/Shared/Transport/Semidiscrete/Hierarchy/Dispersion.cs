using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Semidiscrete.Hierarchy;

/// <summary>Where a distribution lies, and how widely.</summary>
/// <param name="Variance">The mean squared distance from the mean.</param>
internal sealed record Dispersion(float[] Mean, double Variance)
{
    /// <param name="weights">One for each point, in any unit, or none if they are equal.</param>
    public static Dispersion Of(Points points, ReadOnlySpan<double> weights)
    {
        var mean = Centroid(points, [.. Enumerable.Range(0, points.Count)], weights);
        var (sum, mass) = (0.0, 0.0);
        for (var i = 0; i < points.Count; i++)
        {
            var weight = weights.IsEmpty ? 1 : weights[i];
            (sum, mass) = (sum + (weight * Rows.SquaredDistance(points[i], mean)), mass + weight);
        }

        return new Dispersion(mean, sum / mass);
    }

    public static float[] Centroid(Points points, ReadOnlySpan<int> members, ReadOnlySpan<double> weights)
    {
        var (sum, mass) = (new double[points.Dimension], 0.0);
        foreach (var member in members)
        {
            var weight = weights.IsEmpty ? 1 : weights[member];
            Rows.Accumulate(points[member], weight, sum);
            mass += weight;
        }

        return Array.ConvertAll(sum, total => (float)(total / mass));
    }
}
