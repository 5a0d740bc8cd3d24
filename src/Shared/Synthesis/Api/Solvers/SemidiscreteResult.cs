using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Semidiscrete;

namespace TexCluster.Transport;

/// <summary>
/// A map onto weighted points. The ascent has no test of convergence: it has done what its samples allow once
/// <see cref="MarginalError"/> is near <see cref="SamplingError"/>. Any number of threads may use it.
/// </summary>
public sealed class SemidiscreteResult
{
    private readonly LaguerreMap map;
    private readonly Points targets;
    private readonly BinaryScale scale;

    internal SemidiscreteResult(SemidiscreteFit fit, Points targets, BinaryScale scale, long iterations)
    {
        (map, this.targets, this.scale) = (new LaguerreMap(fit.Tree, scale.Apply(targets)), targets, scale);
        (Iterations, MarginalError, SamplingError) = (iterations, fit.MarginalError, fit.History[^1].SamplingError);
    }

    /// <summary>The samples drawn.</summary>
    public long Iterations { get; }

    /// <summary>
    /// The share of the mass on the wrong target, ½ Σ |received − weight|, as counted on the last round's samples. A
    /// round is at most a quarter of the iterations.
    /// </summary>
    public double MarginalError { get; }

    /// <summary>The <see cref="MarginalError"/> that a perfect map would show on so few samples.</summary>
    public double SamplingError { get; }

    /// <summary>Finds the target that each point goes to.</summary>
    /// <param name="points">Any points of the targets' dimension.</param>
    /// <returns>A new array, with the index of each point's target.</returns>
    /// <exception cref="ArgumentException">The dimension differs.</exception>
    public int[] Assign(PointCloud points)
    {
        ArgumentNullException.ThrowIfNull(points);
        Arguments.SameDimension(targets.Dimension, points.Dimension, nameof(points));

        var found = new int[points.Count];
        map.Assign(scale.Apply(points.Points).Values, found);
        return found;
    }

    /// <summary>Moves each point onto its target.</summary>
    /// <param name="points">Any points of the targets' dimension.</param>
    /// <returns>Their images, with their weights.</returns>
    /// <exception cref="ArgumentException">The dimension differs.</exception>
    public PointCloud Apply(PointCloud points)
    {
        var found = Assign(points);
        return points.MovedTo(targets.Pick(found));
    }
}
