using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Semidiscrete;
using TexCluster.Transport.Semidiscrete.Ascent;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Synthesis.Solvers.Semidiscrete;

/// <summary>
/// Multi-layer ASGD (Leclaire and Rabin 2019, Algorithm 2), sharded by Laguerre subtree. The root routes the next
/// round's sample ids while the subtrees work on this round's, and a subtree waits only for the root and for itself.
/// </summary>
internal sealed class SubtreeAscent(AscentInputs inputs, IExecutor executor)
{
    /// <summary>About 50 ms of a processor, in multiply-adds.</summary>
    private const double ShardWork = 2e9;

    /// <summary>What a visit costs besides its scores, in multiply-adds: for each child, and in all.</summary>
    private const int ChildWork = 10, VisitWork = 2000;

    private const int MostShards = 256;

    private readonly AscentProblem problem = inputs.Problem.Value;

    private LaguerreTree Tree => problem.Tree;

    /// <returns>All the clusters, after each round.</returns>
    public async IAsyncEnumerable<ClusterProgress[]> RunAsync((long First, long End)[] rounds)
    {
        var shards = Share(rounds.Max(round => round.End - round.First));
        var latest = shards.Select(shard => Task.FromResult(Start(shard.Clusters))).ToArray();
        var routing = RouteAsync(Start([0]), rounds[0]);
        Task<AscentResult[]>? unreported = null;
        for (var round = 0; round < rounds.Length; round++)
        {
            var routed = await routing;
            routing = round + 1 < rounds.Length ? RouteAsync(routed, rounds[round + 1]) : routing;
            latest = [.. shards.Select((shard, i) => ContinueAsync(latest[i], routed, i, (long)shard.Work))];
            if (unreported is not null)
            {
                yield return Join(await unreported);
            }

            unreported = Task.WhenAll([Task.FromResult(routed), .. latest]);
        }

        yield return Join(await unreported!);
    }

    private static ClusterProgress[] Join(AscentResult[] results) =>
        [.. results.SelectMany(result => result.Clusters).OrderBy(progress => progress.Cluster)];

    private AscentResult Start(IEnumerable<int> clusters) =>
        new([.. clusters.Select(cluster => new ClusterProgress(cluster, problem.StartOf(cluster), []))], []);

    /// <summary>Everything waits for the root, so it goes first.</summary>
    private Task<AscentResult> RouteAsync(AscentResult before, (long First, long End) round) =>
        AscendAsync(before, [new Arrivals(0, SampleIds.Between(round.First, round.End))], "routing", 0, long.MaxValue);

    private async Task<AscentResult> ContinueAsync(
        Task<AscentResult> earlier, AscentResult routed, int shard, long cost)
    {
        var before = await earlier;
        var own = before.Clusters.Select(progress => progress.Cluster).ToHashSet();
        return await AscendAsync(
            before, [.. routed.Onward.Where(to => own.Contains(to.Cluster))], "subtree", shard, cost);
    }

    private Task<AscentResult> AscendAsync(
        AscentResult before, Arrivals[] arrivals, string kind, int index, long cost) =>
        executor.RunAsync(new Ascend(
            inputs, [.. before.Clusters.Select(progress => progress.Cluster)],
            [.. before.Clusters.Select(progress => progress.State)], arrivals, kind, index, cost));

    /// <summary>Divides the root's subtrees into shards, the costliest first and each to the lightest.</summary>
    private (List<int> Clusters, double Work)[] Share(long samples)
    {
        var subtrees = Enumerable.Range(1, Tree.ChildCount(0)).Select(top => Subtree(top).ToArray())
            .Select(clusters => (Clusters: clusters, Work: samples * clusters.Sum(WorkOf)))
            .OrderByDescending(subtree => subtree.Work).ToArray();
        var count = Math.Clamp(subtrees.Sum(tree => tree.Work) / ShardWork, 1, Math.Min(MostShards, subtrees.Length));
        var shards = Enumerable.Range(0, (int)count).Select(_ => (Clusters: new List<int>(), Work: 0.0)).ToArray();
        foreach (var subtree in subtrees)
        {
            var lightest = shards.Index().MinBy(shard => shard.Item.Work).Index;
            shards[lightest].Clusters.AddRange(subtree.Clusters);
            shards[lightest].Work += subtree.Work;
        }

        return shards;
    }

    private IEnumerable<int> Subtree(int top) => Tree.Starts[top] >= Tree.ClusterCount
        ? [top]
        : Enumerable.Range(Tree.Starts[top], Tree.ChildCount(top)).SelectMany(Subtree).Prepend(top);

    private double WorkOf(int cluster) => problem.Hierarchy.Masses[cluster]
        * (VisitWork + ((double)Tree.ChildCount(cluster) * (Tree.Centres.Dimension + ChildWork)));
}
