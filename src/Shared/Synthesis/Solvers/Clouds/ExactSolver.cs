using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Discrete;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>Finds the optimal plan, and moves each point to the mean of the targets that it sends to.</summary>
internal sealed class ExactSolver : ICloudSolver
{
    public string Name => "exact";

    public IReadOnlyList<SolverOption> Options => [];

    public IReadOnlyList<Type> TaskTypes => [typeof(SolveExactly)];

    public bool TakesTargetWeights => true;

    public async Task<CloudSolution> SolveAsync(CloudProblem problem, Rng rng, IExecutor executor)
    {
        problem.RequirePairs(ExactTransport.MaxPairs, Name);
        var (source, target) = (Cloud.Of(problem.Source), Cloud.Of(problem.Target, problem.TargetWeights));
        var plan = await executor.RunAsync(new SolveExactly(new(source), new(target)));
        return new CloudSolution(
            plan.Images(source.Points, target.Points), PlanSolvers.Figures(plan.Cost, plan.Iterations, plan.Converged));
    }
}

internal sealed record SolveExactly(Blob<Cloud> Source, Blob<Cloud> Target) : ITask<TransportPlan>
{
    public ShardKey Shard => new("exact", 0);

    public TransportPlan Run(CancellationToken cancellation) =>
        ExactTransport.Solve(Source.Value, Target.Value, cancellation);
}
