using TexCluster.Transport.Discrete;

namespace TexCluster.Transport;

/// <summary>Solvers that find a plan between two weighted sets. Each runs on the calling thread.</summary>
public static class DiscreteTransport
{
    /// <summary>Minimizes Σ P_ij |x_i − y_j|² over the couplings P of two clouds, by the network simplex.</summary>
    /// <param name="source">The x_i and their weights.</param>
    /// <param name="target">The y_j and their weights. The clouds may make at most 2²⁷ pairs of points.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The optimal plan, whose cost is W₂².</returns>
    /// <exception cref="ArgumentException">The dimensions differ, or the clouds are too large.</exception>
    public static ExactResult SolveExact(
        PointCloud source, PointCloud target, CancellationToken cancellationToken = default)
    {
        PointCloud.RequirePair(source, target);
        RequirePairs(source.Count, target.Count, ExactTransport.MaxPairs, nameof(target));

        var (from, to) = (source.Measure(), target.Measure());
        var plan = CloudPlan.Solve(source.Points, from.Weights, target.Points, to.Weights, cancellationToken);
        return new ExactResult(plan, from, to, source.MovedTo(CloudPlan.Images(plan, source.Points, target.Points)));
    }

    /// <summary>Minimizes Σ P_ij c_ij for any costs, by the network simplex.</summary>
    /// <param name="sourceWeights">The n sources' weights, in any unit. None is negative, and not all are zero.</param>
    /// <param name="targetWeights">The m targets' weights, likewise. n × m is at most 2²⁷.</param>
    /// <param name="costs">The c_ij, within ±1e150: a row of m for each source.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The optimal plan, between weights that are scaled to sum to 1.</returns>
    /// <exception cref="ArgumentException">The weights or the costs are not as described.</exception>
    public static PlanResult SolveExactWithCosts(
        ReadOnlySpan<double> sourceWeights,
        ReadOnlySpan<double> targetWeights,
        ReadOnlySpan<double> costs,
        CancellationToken cancellationToken = default)
    {
        // Potentials are sums of costs, which must stay finite.
        const double MaxCost = 1e150;
        var (rows, columns) = (sourceWeights.Length, targetWeights.Length);
        RequirePairs(rows, columns, ExactTransport.MaxPairs, nameof(targetWeights));
        var from = Arguments.Shares(sourceWeights.ToArray(), rows, nameof(sourceWeights));
        var to = Arguments.Shares(targetWeights.ToArray(), columns, nameof(targetWeights));
        Arguments.Require(
            costs.Length == rows * columns, nameof(costs),
            $"There are {costs.Length} costs. Give {rows} rows of {columns}.");

        var matrix = costs.ToArray();
        Arguments.Require(
            Array.TrueForAll(matrix, cost => Math.Abs(cost) <= MaxCost), nameof(costs),
            "A cost is NaN or beyond 1e150. To forbid a pair, give it a cost far above the others.");
        return new PlanResult(ExactTransport.Solve(from, to, matrix, cancellationToken), from, to);
    }

    /// <summary>
    /// Minimizes Σ P_ij |x_i − y_j|² + ε KL(P | a ⊗ b) over the couplings P of two clouds (Cuturi 2013). It is stable
    /// for a small ε.
    /// </summary>
    /// <param name="source">The x_i and their weights a.</param>
    /// <param name="target">The y_j and their weights b. The clouds may make at most 2²⁸ pairs of points.</param>
    /// <param name="options">The ε and when to stop, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The plan's potentials and cost, and how far the iteration converged.</returns>
    /// <exception cref="ArgumentException">
    /// The dimensions differ, the clouds are too large, or ε is out of range for them.
    /// </exception>
    public static SinkhornResult SolveSinkhorn(
        PointCloud source,
        PointCloud target,
        SinkhornOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        PointCloud.RequirePair(source, target);
        RequirePairs(source.Count, target.Count, Sinkhorn.MaxPairs, nameof(target));

        var clouds = new StandardClouds(source.Points, source.Shares, target.Points, target.Shares);
        options ??= new SinkhornOptions();
        var settings = SettingsFor(clouds, options);
        var fit = Sinkhorn.Solve(clouds.Source, clouds.Target, settings, cancellationToken);
        return new SinkhornResult(source, clouds, options.Epsilon ?? options.RelativeEpsilon * clouds.CostScale, fit);
    }

    private static SinkhornSettings SettingsFor(StandardClouds clouds, SinkhornOptions options)
    {
        // To floats, a larger ε gives the same plan as this one.
        const double MostRelative = 1e9;
        var (least, most) = (Sinkhorn.LeastEpsilon * clouds.CostScale, Sinkhorn.MostEpsilon * clouds.MeanCost);
        Arguments.Require(
            !(options.Epsilon < least || options.Epsilon > most), nameof(options),
            FormattableString.Invariant(
                $"Epsilon {options.Epsilon} does not suit these clouds. Use {least} to {most}."));
        var relative = Math.Min(MostRelative, options.Epsilon / clouds.CostScale ?? options.RelativeEpsilon);
        return new SinkhornSettings(relative * StandardClouds.TypicalCost, options.Tolerance, options.MaxIterations);
    }

    private static void RequirePairs(long sources, long targets, long most, string parameter) => Arguments.Require(
        sources * targets <= most, parameter,
        $"There are {sources * targets} pairs of points, and this solver takes at most {most}. "
        + "Use fewer points, or a sliced or semi-discrete solver.");
}
