using System.Collections.Immutable;
using TexCluster.Transport.Discrete;

namespace TexCluster.Transport;

/// <summary>An entropic plan, and how far Sinkhorn's iteration converged.</summary>
public sealed class SinkhornResult
{
    internal SinkhornResult(PointCloud source, StandardClouds clouds, double epsilon, SinkhornFit fit)
    {
        Moved = source.MovedTo(clouds.Restore(fit.Images));
        TargetPotentials = [.. fit.Potentials.Select(clouds.RestorePotential)];
        (Epsilon, Cost) = (epsilon, clouds.RestoreCost(fit.Cost));
        (Iterations, MarginalError, Converged) = (fit.Iterations, fit.MarginalError, fit.Converged);
    }

    /// <summary>Each source point at the mean of the targets that it sends to.</summary>
    public PointCloud Moved { get; }

    /// <summary>
    /// The g_j that give the plan: source i shares its weight among the targets in proportion to
    /// b_j exp((g_j − |x_i − y_j|²) / ε).
    /// </summary>
    public ImmutableArray<double> TargetPotentials { get; }

    /// <summary>The ε that was used, in the unit of the squared distances.</summary>
    public double Epsilon { get; }

    /// <summary>Σ P_ij |x_i − y_j|², without the entropy.</summary>
    public double Cost { get; }

    /// <summary>The iterations run, with those that warm up at a larger ε.</summary>
    public long Iterations { get; }

    /// <summary>The share of the mass that reaches the wrong target: ½ Σ |received − b_j|.</summary>
    public double MarginalError { get; }

    /// <summary>Whether <see cref="MarginalError"/> fell under <see cref="SinkhornOptions.Tolerance"/>.</summary>
    public bool Converged { get; }
}
