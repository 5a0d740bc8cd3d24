using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Discrete;
using TexCluster.Transport.Mixtures;

namespace TexCluster.Synthesis.Solvers.Mixtures;

/// <summary>Optimal transport among Gaussian mixtures, in the distance MW₂ of Delon and Desolneux (2020).</summary>
internal static class MixtureTransport
{
    public static IReadOnlyList<Type> TaskTypes { get; } =
        [typeof(MeasureComponent), typeof(MapComponent), typeof(AverageComponents)];

    /// <summary>W₂² from each component of the source to each of the target.</summary>
    public static Task<double[][]> CostsAsync(Mixture source, Mixture target, IExecutor executor)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(target.Dimension, source.Dimension, nameof(target));
        var shared = new Blob<Mixture>(target);
        return executor.RunAllAsync(
            source.Components.Select((component, k) => new MeasureComponent(component, shared, k)));
    }

    /// <summary>The optimal coupling of the components (Texto-GMM, eq. 3). Its cost is MW₂².</summary>
    public static async Task<TransportPlan> PlanAsync(Mixture source, Mixture target, IExecutor executor)
    {
        var rows = await CostsAsync(source, target, executor);
        return ExactTransport.Solve(source.Weights, target.Weights, [.. rows.SelectMany(row => row)]);
    }

    /// <summary>The map of the optimal plan (eq. 6).</summary>
    public static async Task<MixtureMap> SolveAsync(Mixture source, Mixture target, IExecutor executor) =>
        await MapAsync(source, target, await PlanAsync(source, target, executor), executor);

    /// <param name="units">The source's, for <see cref="Density.Of"/>.</param>
    public static async Task<MixtureMap> MapAsync(
        Mixture source, Mixture target, TransportPlan plan, IExecutor executor, double[]? units = null)
    {
        var shared = new Blob<Mixture>(target);
        var parts = await executor.RunAllAsync(plan.Flows
            .GroupBy(flow => flow.Source)
            .Select(flows => new MapComponent(source.Components[flows.Key], shared, [.. flows], units)));
        return new MixtureMap([.. parts.Select(part => part.Density)], [.. parts.Select(part => part.Map)]);
    }

    /// <summary>The mixture of <see cref="MixtureBarycenter.SolveAsync"/>, without its cost and convergence.</summary>
    public static async Task<Mixture> BarycenterAsync(
        IReadOnlyList<Mixture> mixtures, double[] weights, IExecutor executor) =>
        (await MixtureBarycenter.SolveAsync(mixtures, weights, executor)).Mixture;
}
