using TexCluster.Imaging;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Solvers.Mixtures;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>Fits a Gaussian mixture to each cloud, and moves the points by the map of the MW₂ plan.</summary>
internal sealed class MixtureSolver : ICloudSolver
{
    private const int BlockPoints = 1 << 14;

    private static readonly JobOption
        Components = JobOption.Integer(
            "components", "Gaussians in each mixture. Default: 4, or 1 for normal clouds.", 1, 256),
        Regularization = JobOption.Number(
            "regularization", "Added to each variance, as a part of its column's typical one.", 0, 1, 1e-6),
        Iterations = JobOption.Integer(
            "iterations", "The most iterations of EM.", 1, 1e6, 100),
        Tolerance = JobOption.Number(
            "tolerance", "The gain in mean log-likelihood at which EM stops.", 0, 1, 0.001);

    public string Name => "gmm";

    public IReadOnlyList<JobOption> Options => [Components, Regularization, Iterations, Tolerance];

    public IReadOnlyList<Type> TaskTypes => [typeof(MovePoints)];

    public async Task<CloudSolution> SolveAsync(CloudProblem problem, Rng rng, IExecutor executor)
    {
        var settings = SettingsFor(problem);

        // Both fits' iterations, and the map as one step more.
        var (done, steps) = (0L, (2L * settings.MaxIterations) + 1);
        void Report(long step) => executor.Progress.Report(new StageProgress(CloudProblem.Stage, step, steps));
        void Count() => Report(Interlocked.Increment(ref done));

        var fits = await FitAsync(problem, settings, rng, executor, Count);
        if (problem.Find(Components) is null)
        {
            var singles = await FitAsync(problem, settings with { Components = 1 }, rng, executor);
            fits = problem.Clouds.Zip(singles, fits).All(each => Suffices(each.Second, each.Third, each.First.Count))
                ? singles
                : fits;
        }

        var (from, to, plan, found) = await StandardMixtures.SolveAsync(fits[0].Mixture, fits[1].Mixture, executor);
        var (map, points) = (new Blob<MixtureMap>(found), from.Apply(problem.Source));

        var blocks = await executor.RunAllAsync(points.Values
            .Chunk(BlockPoints * points.Dimension)
            .Select((block, index) => new MovePoints(map, new(points with { Values = block }), index)));
        Report(steps);

        var moved = to.Restore(points with { Values = [.. blocks.SelectMany(block => block)] });
        var converged = plan.Converged && fits.All(fit => fit.Converged);
        return new CloudSolution(
            moved,
            PlanSolvers.Figures(plan.Cost, fits.Max(fit => fit.Iterations), converged),
            [
                .. CloudWarnings.Unless(converged, "EM", "Raise --iterations or --tolerance."),
                .. problem.OfSpread(moved, "The mixtures fit badly. Try other --components or --solver."),
                .. problem.OfRange(),
            ]);
    }

    /// <summary>With one stream for both, clouds that are alike get components that are alike.</summary>
    private static Task<MixtureFit[]> FitAsync(
        CloudProblem problem, EmSettings settings, Rng rng, IExecutor executor, Action? iterated = null) =>
        Task.WhenAll(
            problem.Clouds.Select(cloud => StandardMixtures.FitAsync(cloud, settings, rng, executor, iterated)));

    /// <summary>
    /// Whether one Gaussian is the better model by Schwarz's criterion (1978). Needless components cost spread, since
    /// a point goes to the mean of its images under their maps.
    /// </summary>
    private static bool Suffices(MixtureFit single, MixtureFit mixed, int points)
    {
        var dimension = single.Mixture.Dimension;
        var parameters = (mixed.Mixture.Weights.Length - 1) * (dimension + 1.0) * (dimension + 2) / 2;
        return 2.0 * points * (mixed.LogLikelihood - single.LogLikelihood) < parameters * PortableMath.Log(points);
    }

    private static EmSettings SettingsFor(CloudProblem problem)
    {
        var (components, dimension) = ((int)(problem.Find(Components) ?? 4), problem.Source.Dimension);
        if ((double)components * dimension * dimension > EmSettings.MaxCovarianceValues)
        {
            throw new BadInputException(
                $"--components {components} times the square of the {dimension} dimensions of {problem.Names[0]} is "
                + $"more than {EmSettings.MaxCovarianceValues}. Use fewer components or dimensions.");
        }

        return new EmSettings(
            components,
            problem.Get(Regularization),
            problem.Get(Tolerance),
            (int)problem.Get(Iterations))
        {
            IsRelative = true,
        };
    }
}

internal sealed record MovePoints(Blob<MixtureMap> Map, Blob<Points> Block, int Index) : ITask<float[]>
{
    public ShardKey Shard => new("points", Index);

    public float[] Run(CancellationToken cancellation)
    {
        var moved = new float[Block.Value.Values.Length];
        Map.Value.Apply(Block.Value.Values, moved);
        return moved;
    }
}
