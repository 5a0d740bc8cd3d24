using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Sliced;

/// <summary>
/// A user's clouds, ready for sliced descent. A barycenter's place is the mean of its clouds' places, so each is put
/// about the origin, in one unit. The first cloud starts there with the spread that the barycenter will about have.
/// </summary>
internal sealed class SlicedClouds
{
    /// <summary>A distance within this share of the spread along a direction counts as none.</summary>
    private const double Reached = 0.02;

    /// <summary>A descent has settled if its second half leaves this share of the distance.</summary>
    private const double Settled = 0.9;

    /// <summary>With fewer directions than this for each dimension, a descent may only be slow.</summary>
    private const int LeastPasses = 16;

    private readonly PrecisePoints[] pulling;
    private readonly StandardFrame frame;

    /// <param name="shares">One for each cloud. They sum to 1.</param>
    public SlicedClouds(IReadOnlyList<PrecisePoints> clouds, IReadOnlyList<double> shares)
    {
        pulling = [.. clouds.Where((_, j) => shares[j] > 0)];
        Shares = [.. shares.Where(share => share > 0)];
        var frames = Array.ConvertAll(pulling, cloud => StandardFrame.Of(cloud));
        frame = frames[0] with
        {
            Origin = [.. frames[0].Origin.Select((first, k) => first + Average(own => own.Origin[k] - first))],
            Unit = Average(own => own.Unit),
        };
        Goal = [.. pulling.Select((cloud, j) => (frames[j] with { Unit = frame.Unit }).Apply(cloud))];
        Start = StandardFrame.Of(clouds[0]).Apply(clouds[0]);

        double Average(Func<StandardFrame, double> part) => frames.Select((own, j) => Shares[j] * part(own)).Sum();
    }

    public Points Start { get; }

    /// <summary>The clouds that have a share.</summary>
    public Points[] Goal { get; }

    public double[] Shares { get; }

    /// <summary>Whether a descent has reached its goal, or has all but stopped getting nearer.</summary>
    /// <param name="halfway">Its energy towards <see cref="Goal"/> after half of its steps.</param>
    /// <param name="end">The same after all.</param>
    public bool HasConverged(DescentSteps steps, double halfway, double end) =>
        frame.Unit == 0
        || end * Start.Dimension <= Reached * Reached
        || (end >= Settled * Settled * halfway
            && (long)steps.Count * steps.Directions >= LeastPasses * Start.Dimension);

    public PrecisePoints Restore(Points moved) => frame.Restore(moved);

    /// <summary>A cloud and those that have a share, in one frame, so that their distance can be measured.</summary>
    public (Points Cloud, Points[] Goal, double Unit) Beside(PrecisePoints cloud) => Together(cloud, pulling);

    public static (Points Cloud, Points[] Goal, double Unit) Together(PrecisePoints cloud, PrecisePoints[] others)
    {
        var common = StandardFrame.Spanning([.. others.Append(cloud).Select(each => StandardFrame.Of(each))]);
        return (common.Apply(cloud), Array.ConvertAll(others, other => common.Apply(other)), common.Unit);
    }
}
