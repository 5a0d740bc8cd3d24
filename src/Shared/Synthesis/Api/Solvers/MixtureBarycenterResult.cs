using TexCluster.Synthesis.Solvers.Mixtures;

namespace TexCluster.Transport;

/// <summary>A barycenter of Gaussian mixtures.</summary>
public sealed class MixtureBarycenterResult
{
    internal MixtureBarycenterResult(MixtureBarycenter found) =>
        (Barycenter, Cost, Converged) = (new GaussianMixture(found.Mixture), found.Cost, found.Converged);

    /// <summary>Its components are barycenters of Gaussians, one from each input that has a weight.</summary>
    public GaussianMixture Barycenter { get; }

    /// <summary>Σ λ_j MW₂²(barycenter, μ_j).</summary>
    public double Cost { get; }

    /// <summary>Whether the coupling of the components is optimal, and each of its barycenters converged.</summary>
    public bool Converged { get; }
}
