using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Semidiscrete;
using TexCluster.Transport.Semidiscrete.Ascent;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Synthesis.Solvers.Semidiscrete;

/// <summary>What all the tasks of one fit share.</summary>
/// <param name="Key">Of the generator that gives each id its sample.</param>
internal sealed record AscentInputs(
    Blob<Source> Source, Blob<Points> Targets, Blob<AscentProblem> Problem, double Step, ulong Key);

/// <summary>The samples that reach a cluster in one round.</summary>
internal sealed record Arrivals(int Cluster, SampleIds Ids);

/// <summary>A cluster after a round.</summary>
/// <param name="Hits">See <see cref="Asgd.Hits"/>.</param>
internal sealed record ClusterProgress(int Cluster, AscentState State, int[] Hits);

/// <param name="Onward">The samples for clusters that the task did not hold.</param>
internal sealed record AscentResult(ClusterProgress[] Clusters, Arrivals[] Onward);

/// <summary>
/// One round of multi-layer ASGD (Leclaire and Rabin 2019, Algorithm 2) on some clusters. A parent never reads its
/// children's potentials, so it can take all of its samples before they take any, and the result is that of the serial
/// loop.
/// </summary>
/// <remarks>This is the loop over layers, lines 5-7. <see cref="Asgd"/> makes the updates of lines 8-11.</remarks>
/// <param name="Clusters">Parents come before their children.</param>
/// <param name="States">One for each cluster.</param>
internal sealed record Ascend(
    AscentInputs Inputs, int[] Clusters, AscentState[] States, Arrivals[] Arrivals, string Kind, int Index, long Cost)
    : ITask<AscentResult>
{
    public ShardKey Shard => new(Kind, Index);

    public AscentResult Run(CancellationToken cancellation)
    {
        var (problem, sampler) = (Inputs.Problem.Value, new Sampler(Inputs.Source.Value, new Rng(Inputs.Key)));
        var waiting = Arrivals.ToDictionary(arrivals => arrivals.Cluster, arrivals => arrivals.Ids.ToArray());
        var done = new List<ClusterProgress>();
        foreach (var (cluster, state) in Clusters.Zip(States))
        {
            waiting.Remove(cluster, out var ids);
            var ascent = new Asgd(state, problem.Hierarchy.SharesOf(cluster), problem.StepOf(cluster, Inputs.Step));
            var winners = problem.Visit(cluster, ascent, ids!, sampler, Inputs.Targets.Value, cancellation);
            done.Add(new ClusterProgress(cluster, ascent.State, ascent.Hits));
            if (problem.Tree.Starts[cluster] is var first && first < problem.Tree.ClusterCount)
            {
                var groups = new Groups(winners, ascent.Hits.Length);
                for (var child = 0; child < ascent.Hits.Length; child++)
                {
                    waiting[first + child] = groups.Pick<long>(child, ids);
                }
            }
        }

        return new AscentResult(
            [.. done], [.. waiting.Keys.Order().Select(child => new Arrivals(child, SampleIds.Of(waiting[child])))]);
    }
}
