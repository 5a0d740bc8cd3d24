using System.Collections.Immutable;
using System.Runtime.InteropServices;
using TexCluster.Transport.Mixtures;

namespace TexCluster.Transport;

/// <summary>A weighted sum of Gaussians. It is immutable. Its solvers are in TexCluster.Synthesis.</summary>
public sealed class GaussianMixture
{
    /// <summary>Copies components and their weights.</summary>
    /// <param name="components">One or more, of one dimension.</param>
    /// <param name="weights">One for each, in any unit. None is negative, and not all are zero.</param>
    /// <exception cref="ArgumentException">They are not as described.</exception>
    public GaussianMixture(IEnumerable<GaussianMeasure> components, IEnumerable<double> weights)
        : this(Combine(GaussianMeasure.Unwrap(components, nameof(components)), weights))
    {
    }

    internal GaussianMixture(Mixture mixture)
    {
        Mixture = mixture;
        Components = [.. mixture.Components.Select(component => new GaussianMeasure(component))];
    }

    /// <summary>The numbers in a point.</summary>
    public int Dimension => Mixture.Dimension;

    /// <summary>The Gaussians.</summary>
    public ImmutableArray<GaussianMeasure> Components { get; }

    /// <summary>Each component's share of the mass. They sum to 1.</summary>
    public ImmutableArray<double> Weights => ImmutableCollectionsMarshal.AsImmutableArray(Mixture.Weights);

    internal Mixture Mixture { get; }

    private static Mixture Combine(Gaussian[] components, IEnumerable<double> weights) =>
        new(Arguments.Shares(weights, components.Length), components);
}
