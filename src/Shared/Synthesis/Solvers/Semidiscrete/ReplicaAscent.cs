using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Semidiscrete.Ascent;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Synthesis.Solvers.Semidiscrete;

/// <summary>
/// Algorithm 1 for a flat problem, which has no subtrees. Replicas start each round from the same potentials, take
/// equal shares of its samples, and are averaged.
/// </summary>
internal static class ReplicaAscent
{
    /// <returns>The root alone, after each round.</returns>
    public static async IAsyncEnumerable<ClusterProgress[]> RunAsync(
        AscentInputs inputs, int replicas, (long First, long End)[] rounds, IExecutor executor)
    {
        // Steps √R times as long carry a replica as far as the serial run gets with R times the samples.
        inputs = inputs with { Step = inputs.Step * Math.Sqrt(replicas) };
        var state = inputs.Problem.Value.StartOf(0);
        var next = 0L;
        foreach (var round in rounds)
        {
            var (first, share) = (next, Math.Max(0, round.End - next + replicas - 1) / replicas);
            next += share * replicas;
            var results = await executor.RunAllAsync(Enumerable.Range(0, replicas).Select(i => new Ascend(
                inputs, [0], [state],
                [new Arrivals(0, SampleIds.Between(first + (i * share), first + ((i + 1) * share)))], "replica", i,
                0)));

            ClusterProgress[] roots = [.. results.Select(result => result.Clusters[0])];
            state = AscentState.Mean([.. roots.Select(root => root.State)]);
            yield return [new(0, state, [.. state.Base.Select((_, j) => roots.Sum(root => root.Hits[j]))])];
        }
    }
}
