using TexCluster.Transport.Mixtures;

namespace TexCluster.Transport;

/// <summary>A barycenter of Gaussians, and how far its iteration converged.</summary>
public sealed class GaussianBarycenterResult
{
    internal GaussianBarycenterResult(GaussianBarycenter found)
    {
        Barycenter = new GaussianMeasure(found.Gaussian);
        (Cost, Iterations, Residual, Converged) = (found.Cost, found.Iterations, found.Residual, found.Converged);
    }

    /// <summary>The barycenter.</summary>
    public GaussianMeasure Barycenter { get; }

    /// <summary>Σ λ_j W₂²(barycenter, μ_j).</summary>
    public double Cost { get; }

    /// <summary>The steps run: none for two Gaussians.</summary>
    public long Iterations { get; }

    /// <summary>The last step's mean squared move, as a share of the variance.</summary>
    public double Residual { get; }

    /// <summary>Whether <see cref="Residual"/> fell to 1e-12.</summary>
    public bool Converged { get; }
}
