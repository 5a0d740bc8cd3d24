using TexCluster.Transport.Numerics;
using TexCluster.Transport.Semidiscrete.Hierarchy;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Transport.Semidiscrete.Ascent;

/// <summary>What multi-layer ASGD needs besides the source and the targets.</summary>
/// <param name="Hierarchy">Its tree holds the potentials to start from.</param>
/// <param name="TypicalCosts">
/// For each cluster, about how much a sample's cost differs among its children. Null leaves the steps unscaled.
/// </param>
internal sealed record AscentProblem(TargetHierarchy Hierarchy, double[]? TypicalCosts)
{
    /// <summary>A block's samples and costs fill about half of a second-level cache.</summary>
    private const int BlockFloats = 1 << 17;

    private const int FewestRows = 8 * Gemm.TileRows, MostRows = 160 * Gemm.TileRows;

    /// <summary>With so many children, a block is cut to one tile, to bound its memory.</summary>
    private const int WideCluster = 1 << 19;

    public LaguerreTree Tree => Hierarchy.Tree;

    /// <summary>
    /// Starts from the potentials that would be right if the targets were the source moved and scaled:
    /// v = |y − m|² − s |y − c|², for the means m and c and the ratio s of the spreads.
    /// </summary>
    public static AscentProblem Of(Source source, Points targets, TargetHierarchy hierarchy)
    {
        var (tree, from) = (hierarchy.Tree, source.Measure());
        var fromMean = new double[tree.NodeCount];
        for (var node = 0; node < fromMean.Length; node++)
        {
            fromMean[node] = Rows.SquaredDistance(tree.SiteOf(node, targets), tree.Centres[0]);
        }

        var variance =
            Enumerable.Range(tree.ClusterCount, tree.Leaves.Length).Sum(j => hierarchy.Masses[j] * fromMean[j]);
        var ratio = Math.Sqrt(from.Variance / variance);
        var (potentials, costs) = (new float[tree.NodeCount], new double[tree.ClusterCount]);
        for (var cluster = 0; cluster < costs.Length; cluster++)
        {
            var (level, spread) = (Aligned(cluster), 0.0);
            for (var child = tree.Starts[cluster]; child < tree.Starts[cluster + 1]; child++)
            {
                potentials[child] = (float)(Aligned(child) - level);
                spread += hierarchy.Masses[child] / hierarchy.Masses[cluster]
                    * Rows.SquaredDistance(tree.SiteOf(child, targets), tree.Centres[cluster]);
            }

            costs[cluster] = Math.Sqrt(from.Variance * spread);
        }

        return new AscentProblem(hierarchy with { Tree = tree with { Potentials = potentials } }, costs);

        double Aligned(int node) => ratio > 0 && double.IsFinite(ratio)
            ? Rows.SquaredDistance(tree.SiteOf(node, targets), from.Mean) - (ratio * fromMean[node])
            : 0;
    }

    public AscentState StartOf(int cluster) => AscentState.At(Tree.Potentials.AsSpan(Tree.ChildrenOf(cluster)));

    /// <summary>
    /// The constant C. A child among many is visited less, and needs longer steps to get as far; but long steps bias
    /// the average. From 30 children to 1,000, the best C grows about as the fourth root of their number.
    /// </summary>
    public double StepOf(int cluster, double scale) =>
        TypicalCosts is null ? scale : scale * TypicalCosts[cluster] * Math.Sqrt(Math.Sqrt(Tree.ChildCount(cluster)));

    /// <summary>Runs the samples that reach a cluster through its updates, a block at a time.</summary>
    /// <returns>The child that each goes on to.</returns>
    public int[] Visit(int cluster, Asgd ascent, long[] ids, Sampler sampler, Points targets, CancellationToken stop)
    {
        var (costs, children) = (new ClusterCosts(sampler, Tree, cluster, targets), Tree.ChildCount(cluster));
        var fewest = children < WideCluster ? FewestRows : Gemm.TileRows;
        var rows = Math.Clamp(BlockFloats / (children + targets.Dimension) / fewest * fewest, fewest, MostRows);
        var block = new float[(Math.Min(rows, ids.Length) * children) + Asgd.Slack];
        var winners = new int[ids.Length];
        for (var top = 0; top < ids.Length; top += rows)
        {
            stop.ThrowIfCancellationRequested();
            var count = Math.Min(rows, ids.Length - top);
            costs.Compute(ids.AsSpan(top, count), block);
            ascent.Visit(block, winners.AsSpan(top, count));
        }

        return winners;
    }
}
