using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Options;
using TexCluster.Transport.Discrete;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>Finds the entropic plan, and moves each point to the mean of the targets that it sends to.</summary>
internal sealed class SinkhornSolver : ICloudSolver
{
    private static readonly JobOption
        Epsilon = JobOption.Number(
            "epsilon", "The blur, as a part of the typical cost.", Sinkhorn.LeastEpsilon, Sinkhorn.MostEpsilon, 0.01),
        Iterations = JobOption.Integer(
            "iterations", "The most iterations.", 1, 1e9, 1000),
        Tolerance = JobOption.Number(
            "tolerance", "The marginal error at which to stop.", 0, 1, 0.0001);

    public string Name => "sinkhorn";

    public IReadOnlyList<JobOption> Options => [Epsilon, Iterations, Tolerance];

    public IReadOnlyList<Type> TaskTypes => [typeof(SolveSinkhorn)];

    public bool TakesTargetWeights => true;

    public async Task<CloudSolution> SolveAsync(CloudProblem problem, Rng rng, IExecutor executor)
    {
        problem.RequirePairs(Sinkhorn.MaxPairs, Name);
        var clouds = new StandardClouds(problem.Source, null, problem.Target, problem.TargetWeights);
        var settings = new SinkhornSettings(
            problem.Get(Epsilon) * StandardClouds.TypicalCost,
            problem.Get(Tolerance),
            (int)problem.Get(Iterations));

        var fit = await executor.RunAsync(new SolveSinkhorn(new(clouds.Source), new(clouds.Target), settings));
        var moved = clouds.Restore(fit.Images);
        return new CloudSolution(
            moved,
            [
                Fact.Of("marginal_error", fit.MarginalError),
                .. PlanSolvers.Figures(clouds.RestoreCost(fit.Cost), fit.Iterations, fit.Converged),
            ],
            [
                .. CloudWarnings.Unless(fit.Converged, "Sinkhorn's iteration", "Raise --iterations or --epsilon."),
                .. problem.OfSpread(moved, "Lower --epsilon, give the columns like units, or use --solver exact."),
                .. problem.OfRange(),
            ]);
    }
}

internal sealed record SolveSinkhorn(Blob<Cloud> Source, Blob<Cloud> Target, SinkhornSettings Settings)
    : ITask<SinkhornFit>
{
    public ShardKey Shard => new("sinkhorn", 0);

    public SinkhornFit Run(CancellationToken cancellation) =>
        Sinkhorn.Solve(Source.Value, Target.Value, Settings, cancellation);
}
