using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Solvers.Clouds;
using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Semidiscrete.Hierarchy;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Transport;

/// <summary>
/// Transport from a distribution onto weighted points, by averaged stochastic gradient ascent (Leclaire and Rabin
/// 2019). A point x goes to the target y_j with the least |x − y_j|² − v_j, or with several layers first to a cluster
/// of targets by the same rule.
/// </summary>
public static class SemidiscreteTransport
{
    /// <summary>Fits the potentials v on fresh samples of a Gaussian mixture.</summary>
    /// <param name="source">The distribution to move.</param>
    /// <param name="target">The y_j and their weights. Equal points count as one, the first.</param>
    /// <param name="options">The layers and iterations, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The map, and how far it converged.</returns>
    /// <exception cref="ArgumentException">The dimensions differ, or there are more clusters than targets.</exception>
    public static Task<SemidiscreteResult> SolveAsync(
        GaussianMixture source,
        PointCloud target,
        SemidiscreteOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(target);
        Arguments.SameDimension(source.Dimension, target.Dimension, nameof(target));
        var frame = source.Mixture.Frame();
        var standard = Source.Of(frame.Apply(source.Mixture));
        return FitAsync(standard, frame, target, options ?? new SemidiscreteOptions(), cancellationToken);
    }

    /// <summary>
    /// Fits the potentials v on points drawn from a cloud, as <c>texcluster transport</c> does. A point is never
    /// split, so the cloud needs many more distinct points than the target.
    /// </summary>
    /// <param name="source">Samples of the distribution to move, of equal weight.</param>
    /// <param name="target">The y_j and their weights. Equal points count as one, the first.</param>
    /// <param name="options">The layers and iterations, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The map, and how far it converged.</returns>
    /// <exception cref="ArgumentException">
    /// The dimensions differ, the source's weights are not equal, or there are more clusters than targets.
    /// </exception>
    public static Task<SemidiscreteResult> SolveFromSamplesAsync(
        PointCloud source,
        PointCloud target,
        SemidiscreteOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        PointCloud.RequirePair(source, target);
        var frame = StandardFrame.Of(source.Unweighted(nameof(source)));
        var standard = Source.Of(frame.Apply(source.Points));
        return FitAsync(standard, frame, target, options ?? new SemidiscreteOptions(), cancellationToken);
    }

    private static Task<SemidiscreteResult> FitAsync(
        Source source, StandardFrame frame, PointCloud target, SemidiscreteOptions options,
        CancellationToken cancellation)
    {
        Arguments.Require(
            options.Clusters is null || options.Layers > 1, nameof(options),
            "One layer has no clusters. Leave out Clusters, or use more Layers.");
        Arguments.Require(
            !(options.Clusters > target.Count), nameof(options),
            $"Clusters {options.Clusters} exceeds the {target.Count} targets. Use fewer.");

        var clusters = LayerSizes.Of(target.Count, options.Layers, options.Clusters);
        var settings = new AsgdSettings(clusters, options.Iterations, CloudProblem.Stage)
        {
            Step = options.Step,
            Weights = target.Shares,
        };
        return Work.RunAsync(options, SolveAsync, cancellation);

        async Task<SemidiscreteResult> SolveAsync(IExecutor executor)
        {
            var sites = StandardFrame.Of(target.Points, target.Shares).Apply(target.Points, target.Shares);
            var ascent = await CheckedAscent.RunAsync(source, sites, settings, Rng.ForSolver(options.Seed), executor);
            return new SemidiscreteResult(ascent, frame, target.Points, sites, options.Iterations);
        }
    }
}
