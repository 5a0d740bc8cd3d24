using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Discrete;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>Finds the optimal plan, and moves each point to the mean of the targets that it sends to.</summary>
internal sealed class ExactSolver : ICloudSolver
{
    /// <summary>The costs take a double for each pair, so this is 1 GiB.</summary>
    private const long MaxPairs = 1 << 27;

    public string Name => "exact";

    public IReadOnlyList<SolverOption> Options => [];

    public IReadOnlyList<Type> TaskTypes => [typeof(SolveExactly)];

    public bool TakesTargetWeights => true;

    public async Task<CloudSolution> SolveAsync(CloudProblem problem, Rng rng, IExecutor executor)
    {
        problem.RequirePairs(MaxPairs, Name);
        var (source, target) = (Cloud.Of(problem.Source), Cloud.Of(problem.Target, problem.TargetWeights));
        var plan = await executor.RunAsync(new SolveExactly(new(source), new(target)));

        var moved = Points.Allocate(source.Count, problem.Source.Dimension);
        foreach (var flows in plan.Flows.GroupBy(flow => flow.Source))
        {
            var reached = target.Points.Pick([.. flows.Select(flow => flow.Target)]);
            Rows.ToSingle(Cloud.Of(reached, [.. flows.Select(flow => flow.Mass)]).Mean()).CopyTo(moved[flows.Key]);
        }

        return new CloudSolution(moved, PlanSolvers.Figures(plan.Cost, plan.Iterations, plan.Converged));
    }
}

internal sealed record SolveExactly(Blob<Cloud> Source, Blob<Cloud> Target) : ITask<TransportPlan>
{
    public ShardKey Shard => new("exact", 0);

    public TransportPlan Run(CancellationToken cancellation) => ExactTransport.Solve(
        Source.Value.Weights, Target.Value.Weights, Cloud.Costs(Source.Value.Points, Target.Value.Points, cancellation),
        cancellation);
}
