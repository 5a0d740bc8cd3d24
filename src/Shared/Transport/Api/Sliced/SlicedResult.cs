namespace TexCluster.Transport;

/// <summary>Where a sliced descent ended.</summary>
public sealed class SlicedResult
{
    internal SlicedResult(PointCloud moved, long iterations, double distanceBefore, double distance, bool converged)
    {
        (Moved, Iterations, Converged) = (moved, iterations, converged);
        (DistanceBefore, Distance) = (distanceBefore, distance);
    }

    /// <summary>Where each point has gone.</summary>
    public PointCloud Moved { get; }

    /// <summary>The steps run.</summary>
    public long Iterations { get; }

    /// <summary><see cref="Distance"/> before the first step.</summary>
    public double DistanceBefore { get; }

    /// <summary>
    /// The root of Σ λ_j SW₂²(moved, Y_j), along 64 directions that the descent did not use. For one target it falls
    /// towards zero, and for a barycenter it does not.
    /// </summary>
    public double Distance { get; }

    /// <summary>
    /// Whether the distance is within 2% of the spread along a direction, or fell by under a tenth in the second half
    /// of a descent that had at least 16 directions for each dimension.
    /// </summary>
    public bool Converged { get; }
}
