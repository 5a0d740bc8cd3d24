using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Sliced;

namespace TexCluster.Transport;

/// <summary>
/// Sliced Wasserstein transport (Rabin, Peyré, Delon and Bernot 2011), between clouds of any sizes whose points have
/// equal weights. Time is linear in the points. Each solver runs on the calling thread.
/// </summary>
public static class SlicedTransport
{
    /// <summary>The sliced distance SW₂: the root of the mean, over directions, of W₂² between projections.</summary>
    /// <param name="source">One cloud.</param>
    /// <param name="target">The other.</param>
    /// <param name="options">The directions and their seed, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The distance, in the unit of the coordinates.</returns>
    /// <exception cref="ArgumentException">The dimensions differ, or a cloud's weights are not equal.</exception>
    public static double Distance(
        PointCloud source,
        PointCloud target,
        SlicedDistanceOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        PointCloud.RequirePair(source, target);
        PrecisePoints[] clouds = [source.Unweighted(nameof(source)), target.Unweighted(nameof(target))];
        options ??= new SlicedDistanceOptions();

        var (cloud, goal, unit) = SlicedClouds.Together(clouds[0], [clouds[1]]);
        var directions = Directions.Random(options.Directions, source.Dimension, Rng.ForSolver(options.Seed));
        return unit * Math.Sqrt(SlicedDistance.Energy(cloud, goal, [1], directions, cancellationToken));
    }

    /// <summary>Moves a cloud until it is distributed like another, by descent on SW₂² (eq. 12).</summary>
    /// <param name="source">The cloud to move.</param>
    /// <param name="target">Its points are approached, and not met exactly.</param>
    /// <param name="options">The descent's steps, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The moved cloud, and the distance that is left.</returns>
    /// <exception cref="ArgumentException">
    /// The dimensions differ, a cloud's weights are not equal, or there are too many directions for its size.
    /// </exception>
    public static SlicedResult Solve(
        PointCloud source,
        PointCloud target,
        SlicedOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        PointCloud.RequirePair(source, target);
        PrecisePoints[] clouds = [source.Unweighted(nameof(source)), target.Unweighted(nameof(target))];
        return Descend(source, clouds, [0, 1], options ?? new SlicedOptions(), cancellationToken);
    }

    /// <summary>Moves the first cloud to the X that minimizes Σ λ_j SW₂²(X, Y_j) (eq. 8).</summary>
    /// <param name="clouds">The Y_j. The result has as many points as the first.</param>
    /// <param name="weights">The λ_j, in any unit. None is negative, and not all are zero.</param>
    /// <param name="options">The descent's steps, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The barycenter, and the root of that sum.</returns>
    /// <exception cref="ArgumentException">
    /// The weights are not as described, or the clouds or options are not as <see cref="Solve"/> needs.
    /// </exception>
    public static SlicedResult Barycenter(
        IEnumerable<PointCloud> clouds,
        IEnumerable<double> weights,
        SlicedOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        var all = Arguments.Items(clouds);
        Array.ForEach(all, cloud => Arguments.SameDimension(all[0].Dimension, cloud.Dimension, nameof(clouds)));
        var points = Array.ConvertAll(all, cloud => cloud.Unweighted(nameof(clouds)));
        var shares = Arguments.Shares(weights, all.Length);
        return Descend(all[0], points, shares, options ?? new SlicedOptions(), cancellationToken);
    }

    /// <param name="clouds">The start's points are the first.</param>
    private static SlicedResult Descend(
        PointCloud start, PrecisePoints[] clouds, double[] shares, SlicedOptions options,
        CancellationToken cancellation)
    {
        var steps = StepsFor(start.Dimension, clouds.Max(cloud => cloud.Count), options);
        var (standard, unseen) = (new SlicedClouds(clouds, shares), Directions.Unseen(start.Dimension, steps.Rng));
        var halfway = Run(standard.Start, steps.FirstHalf());
        var end = Run(halfway, steps.SecondHalf());
        var moved = standard.Restore(end);
        var converged = standard.HasConverged(steps, Energy(halfway, standard.Goal), Energy(end, standard.Goal));
        return new SlicedResult(start.MovedTo(moved), steps.Count, Left(clouds[0]), Left(moved), converged);

        Points Run(Points cloud, DescentSteps part) =>
            SlicedBarycenter.Descend(standard.Goal, standard.Shares, cloud, part, cancellation);

        double Energy(Points cloud, Points[] goal) =>
            SlicedDistance.Energy(cloud, goal, standard.Shares, unseen, cancellation);

        double Left(PrecisePoints points)
        {
            var (cloud, goal, unit) = standard.Beside(points);
            return unit * Math.Sqrt(Energy(cloud, goal));
        }
    }

    private static DescentSteps StepsFor(int dimension, int points, SlicedOptions options)
    {
        var directions = options.Directions ?? DescentSteps.UsualDirections(dimension, points);
        var most = DescentSteps.MostDirections(points);
        Arguments.Require(
            directions <= most, nameof(options),
            $"Directions {directions} is too many for a cloud of {points} points. Use at most {most}.");
        return new DescentSteps(0, options.Iterations, directions, Rng.ForSolver(options.Seed));
    }
}
