using TexCluster.Transport.Mixtures;

namespace TexCluster.Transport;

/// <summary>Optimal transport among Gaussians, for the cost |x − y|². Any covariance may be singular.</summary>
public static class GaussianTransport
{
    /// <summary>The closed form between N(m₀, Σ₀) and N(m₁, Σ₁).</summary>
    /// <param name="source">N(m₀, Σ₀).</param>
    /// <param name="target">N(m₁, Σ₁).</param>
    /// <returns>The cost W₂², and the map.</returns>
    /// <exception cref="ArgumentException">The dimensions differ.</exception>
    public static GaussianResult Solve(GaussianMeasure source, GaussianMeasure target)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(target);
        Arguments.SameDimension(source.Dimension, target.Dimension, nameof(target));
        return new GaussianResult(source.Gaussian, target.Gaussian);
    }

    /// <summary>
    /// The Gaussian that minimizes Σ λ_j W₂²(·, μ_j): in closed form for two, and otherwise by at most 300 steps of
    /// the fixed point of Álvarez-Esteban et al. (2016).
    /// </summary>
    /// <param name="gaussians">The μ_j, of one dimension.</param>
    /// <param name="weights">The λ_j, in any unit. None is negative, and not all are zero.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The barycenter, and how far the iteration converged.</returns>
    /// <exception cref="ArgumentException">The Gaussians or the weights are not as described.</exception>
    public static GaussianBarycenterResult Barycenter(
        IEnumerable<GaussianMeasure> gaussians,
        IEnumerable<double> weights,
        CancellationToken cancellationToken = default)
    {
        var all = GaussianMeasure.Unwrap(gaussians, nameof(gaussians));
        return new(GaussianBarycenter.Of(all, Arguments.Shares(weights, all.Length), cancellationToken));
    }
}
