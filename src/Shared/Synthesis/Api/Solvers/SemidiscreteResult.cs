using System.Collections.Immutable;
using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Semidiscrete;
using TexCluster.Transport.Semidiscrete.Correction;

namespace TexCluster.Transport;

/// <summary>A map onto weighted points, and how well it serves them. Any number of threads may use it.</summary>
public sealed class SemidiscreteResult
{
    private readonly LaguerreMap map;
    private readonly CorrectedMap? correction;
    private readonly PrecisePoints targets;
    private readonly StandardFrame frame;

    /// <param name="frame">The source's.</param>
    /// <param name="sites">The targets, in their own frame.</param>
    internal SemidiscreteResult(
        CheckedAscent ascent, StandardFrame frame, PrecisePoints targets, Points sites, long iterations)
    {
        (map, correction) = (new LaguerreMap(ascent.Fit.Tree, sites), ascent.Correction);
        (this.frame, this.targets, Iterations) = (frame, targets, iterations);
        (Converged, StarvedTargets) = (ascent.Marginals.Converged, [.. ascent.Marginals.Starved]);
        (MarginalError, SamplingError) = Corrected
            ? (ascent.Marginals.Error, ascent.Marginals.Noise)
            : (ascent.Fit.MarginalError, ascent.Fit.History[^1].SamplingError);
    }

    /// <summary>
    /// Whether no target is starved and at most 2% of the mass is on the wrong one, also when each is weighted by its
    /// squared distance from their mean. That is counted on all of a source cloud. For a mixture it is counted on
    /// fresh samples, whose noise is allowed for.
    /// </summary>
    public bool Converged { get; }

    /// <summary>The indices of the targets that get under half of their share.</summary>
    public ImmutableArray<int> StarvedTargets { get; }

    /// <summary>Whether the ascent fell short, and its potentials were corrected by an exact method.</summary>
    public bool Corrected => correction is not null;

    /// <summary>The samples drawn.</summary>
    public long Iterations { get; }

    /// <summary>
    /// The share of the mass on the wrong target, ½ Σ |received − weight|, as counted on the last round's samples. A
    /// round is at most a quarter of the iterations. For a corrected map it is counted as <see cref="Converged"/> is.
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

        var standard = frame.Apply(points.Points);
        if (correction is not null)
        {
            return correction.Assign(standard, CancellationToken.None);
        }

        var found = new int[points.Count];
        map.Assign(standard.Values, found);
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
