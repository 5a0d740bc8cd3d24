using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Semidiscrete.Ascent;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Synthesis.Solvers.Semidiscrete;

/// <summary>
/// ASGD (Leclaire and Rabin 2019, Algorithm 1) for a flat problem, which has no subtrees. Replicas start each round
/// from the same potentials, take equal shares of its samples, and are averaged. A single replica is Algorithm 1
/// itself.
/// </summary>
internal static class ReplicaAscent
{
    /// <summary>The power of the number of replicas by which the pace falls over a run.</summary>
    private const double Slowing = 2.5;

    /// <returns>The root alone, after each round.</returns>
    public static async IAsyncEnumerable<ClusterProgress[]> RunAsync(
        AscentInputs inputs, int replicas, (long First, long End)[] rounds, IExecutor executor)
    {
        var (state, shares) = (inputs.Problem.Value.StartOf(0), inputs.Problem.Value.Hierarchy.SharesOf(0));
        var (next, total) = (0L, rounds[^1].End);
        foreach (var round in rounds)
        {
            var (first, count) = (next, Math.Max(0, round.End - next + replicas - 1) / replicas);
            var paced = inputs with { Step = inputs.Step * Pace(replicas, (double)round.First / total) };
            var results = await executor.RunAllAsync(Enumerable.Range(0, replicas).Select(i => new Ascend(
                paced, [0], [state], [new(0, SampleIds.Between(first + (i * count), first + ((i + 1) * count)))],
                "replica", i, 0)));
            next += count * replicas;

            // The long steps of the first half would bias the average, so they are left out of it.
            ClusterProgress[] roots = [.. results.Select(result => result.Clusters[0])];
            var mean = AscentState.Mean([.. roots.Select(root => root.State)]);
            state = replicas > 1 && round.End <= total / 2 ? mean.Forget(state, shares) : mean;
            yield return [new(0, state, [.. shares.Select((_, j) => roots.Sum(root => root.Hits[j]))])];
        }
    }

    /// <summary>
    /// Steps √R times as long carry a replica as far as the serial run gets with R times the samples. But averaging
    /// replicas does not remove the bias of long steps, so they are shortened as the run goes on.
    /// </summary>
    private static double Pace(int replicas, double done) =>
        PortableMath.Exp((0.5 - (Slowing * done)) * PortableMath.Log(replicas));
}
