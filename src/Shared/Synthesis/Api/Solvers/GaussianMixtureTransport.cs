using TexCluster.Synthesis.Solvers.Mixtures;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Randomness;

namespace TexCluster.Transport;

/// <summary>Fits Gaussian mixtures, and transports them in the distance MW₂ of Delon and Desolneux (2020).</summary>
public static class GaussianMixtureTransport
{
    /// <summary>Fits a mixture with full covariances by EM, from a k-means start.</summary>
    /// <param name="samples">Points of equal weight, within ±1e15.</param>
    /// <param name="options">The components and when to stop, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The mixture, and how far EM converged.</returns>
    /// <exception cref="ArgumentException">
    /// The points are not as described, or components × dimension² is more than 2²².
    /// </exception>
    public static Task<MixtureFitResult> FitAsync(
        PointCloud samples, MixtureFitOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(samples);
        options ??= new MixtureFitOptions();
        var points = samples.Unweighted(nameof(samples));
        GaussianMeasure.RequireNear(points, nameof(samples));
        Arguments.Require(
            (long)options.Components * points.Dimension * points.Dimension <= EmSettings.MaxCovarianceValues,
            nameof(options),
            $"Components {options.Components} times the square of {points.Dimension} dimensions is more than "
            + $"{EmSettings.MaxCovarianceValues}. Use fewer components or dimensions.");

        var settings =
            new EmSettings(options.Components, options.Regularization, options.Tolerance, options.MaxIterations)
            {
                IsRelative = options.Absolute is null,
            };
        return Work.RunAsync(
            options,
            async executor => new MixtureFitResult(
                await StandardMixtures.FitAsync(points, settings, Rng.ForSolver(options.Seed), executor)),
            cancellationToken);
    }

    /// <summary>Minimizes Σ P_kl W₂²(μ_k, ν_l) over the couplings P of two mixtures' components.</summary>
    /// <param name="source">The μ_k and their weights.</param>
    /// <param name="target">The ν_l and their weights.</param>
    /// <param name="options">The threads, or null for all cores.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The plan, whose cost is MW₂², and its map.</returns>
    /// <exception cref="ArgumentException">The dimensions differ.</exception>
    public static Task<MixtureResult> SolveAsync(
        GaussianMixture source,
        GaussianMixture target,
        WorkOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(target);
        Arguments.SameDimension(source.Dimension, target.Dimension, nameof(target));

        var (from, to) = (source.Mixture, target.Mixture);
        return Work.RunAsync(
            options,
            async executor => new MixtureResult(from, to, await StandardMixtures.SolveAsync(from, to, executor)),
            cancellationToken);
    }

    /// <summary>The mixture that minimizes Σ λ_j MW₂²(·, μ_j).</summary>
    /// <param name="mixtures">The μ_j, of one dimension. The product of their sizes is at most 2²⁰.</param>
    /// <param name="weights">The λ_j, in any unit. None is negative, and not all are zero.</param>
    /// <param name="options">The threads, or null for all cores.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The barycenter, and whether it converged.</returns>
    /// <exception cref="ArgumentException">The mixtures or the weights are not as described.</exception>
    public static Task<MixtureBarycenterResult> BarycenterAsync(
        IEnumerable<GaussianMixture> mixtures,
        IEnumerable<double> weights,
        WorkOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        var all = Array.ConvertAll(Arguments.Items(mixtures), mixture => mixture.Mixture);
        Array.ForEach(all, mixture => Arguments.SameDimension(all[0].Dimension, mixture.Dimension, nameof(mixtures)));
        var shares = Arguments.Shares(weights, all.Length);
        Arguments.Require(
            all.Aggregate(1.0, (count, mixture) => count * mixture.Weights.Length) <= MixtureBarycenter.MaxTuples,
            nameof(mixtures),
            $"Their components combine in more than {MixtureBarycenter.MaxTuples} ways. Use fewer.");

        return Work.RunAsync(
            options,
            async executor =>
                new MixtureBarycenterResult(await StandardMixtures.BarycenterAsync(all, shares, executor)),
            cancellationToken);
    }
}
