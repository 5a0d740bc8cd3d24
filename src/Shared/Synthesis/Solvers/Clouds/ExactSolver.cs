using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Options;
using TexCluster.Transport.Discrete;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>Finds the optimal plan, and moves each point to the mean of the targets that it sends to.</summary>
internal sealed class ExactSolver : ICloudSolver
{
    public string Name => "exact";

    public IReadOnlyList<JobOption> Options => [];

    public IReadOnlyList<Type> TaskTypes => [typeof(SolveExactly)];

    public bool TakesTargetWeights => true;

    public async Task<CloudSolution> SolveAsync(CloudProblem problem, Rng rng, IExecutor executor)
    {
        problem.RequirePairs(ExactTransport.MaxPairs, Name);
        var (source, target) = (problem.Source, problem.Target);
        var plan = await executor.RunAsync(new SolveExactly(new(source), new(target), problem.TargetWeights));
        return new CloudSolution(
            CloudPlan.Images(plan, source, target),
            PlanSolvers.Figures(plan.Cost, plan.Iterations, plan.Converged),
            [
                .. CloudWarnings.Unless(
                    plan.Converged, "the network simplex",
                    "The plan may not be optimal. Remove far outliers, or solve far groups one by one."),
            ]);
    }
}

internal sealed record SolveExactly(Blob<PrecisePoints> Source, Blob<PrecisePoints> Target, double[]? TargetWeights)
    : ITask<TransportPlan>
{
    public ShardKey Shard => new("exact", 0);

    public TransportPlan Run(CancellationToken cancellation) => CloudPlan.Solve(
        Source.Value, Cloud.Of(Source.Value.Rounded).Weights,
        Target.Value, Cloud.Of(Target.Value.Rounded, TargetWeights).Weights, cancellation);
}
