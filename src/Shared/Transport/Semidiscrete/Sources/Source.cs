using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Semidiscrete.Hierarchy;

namespace TexCluster.Transport.Semidiscrete.Sources;

/// <summary>A measure to draw from: x = m_k + L_k z. A point cloud is the case with equal weights and no L.</summary>
/// <param name="Weights">Of the components. A cloud has none.</param>
/// <param name="Factors">The lower triangular L_k, row by row. A cloud has none.</param>
internal sealed record Source(Points Means, double[] Weights, Points[] Factors)
{
    public static Source Of(Points cloud) => new(cloud, [], []);

    public static Source Of(Mixture mixture) => new(
        new Points(mixture.Dimension, [.. mixture.Components.SelectMany(part => part.Mean).Select(m => (float)m)]),
        mixture.Weights,
        [.. mixture.Components.Select(part => CovarianceFactor.Of(part.Covariance, part.Dimension))]);

    public Dispersion Measure()
    {
        var between = Dispersion.Of(Means, Weights);
        var within = Factors.Select((factor, k) => Weights[k] * factor.Values.Sum(l => (double)l * l)).Sum();
        return between with { Variance = between.Variance + within };
    }
}
