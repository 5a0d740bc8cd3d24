using System.Runtime.CompilerServices;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Semidiscrete.Correction;

/// <summary>
/// A tree's map with each cluster's problem solved exactly on some points. It works in doubles, since floats cannot
/// hold the potentials of near and far targets together. A point goes to the child with the least −2 x·y − w.
/// </summary>
/// <param name="Offsets">The w = v − |y|² of each node.</param>
internal sealed record CorrectedMap(LaguerreTree Tree, Points Targets, double[] Offsets)
{
    /// <summary>A cluster's costs take 128 MiB at most, and its table of gaps 48 MiB.</summary>
    private const int MaxCosts = 1 << 24, MaxChildren = 1 << 11;

    /// <summary>More points would add much time, and their shares are already known to 0.1%.</summary>
    private const int MaxPoints = 1 << 18;

    /// <summary>The work on a cluster is given up at this many times the number of its costs.</summary>
    private const long Passes = 512;

    /// <summary>Each stage has this many times the points of the one before, whose potentials it starts from.</summary>
    private const int Growth = 4;

    /// <summary>The most points that a tree can be corrected on. It is 0 if a cluster has too many children.</summary>
    public static int MostPoints(LaguerreTree tree) =>
        Enumerable.Range(0, tree.ClusterCount).Max(tree.ChildCount) is <= MaxChildren and var widest
            ? Math.Min(Math.Min(MaxPoints, MaxCosts / widest), Points.MaxValues / 8 / tree.Centres.Dimension)
            : 0;

    /// <param name="masses">Of the targets, with equal ones merged.</param>
    /// <param name="points">At most <see cref="MostPoints"/>.</param>
    public static CorrectedMap Fit(
        LaguerreTree tree, Points targets, double[] masses, Points points, Rng rng, CancellationToken cancellation)
    {
        var (offsets, nodeMasses) = (new double[tree.NodeCount], new double[tree.NodeCount]);
        for (var node = tree.NodeCount - 1; node > 0; node--)
        {
            var site = Widen(tree.SiteOf(node, targets));
            offsets[node] = tree.Potentials[node] - Rows.Dot(site, site);
            nodeMasses[node] = node < tree.ClusterCount
                ? nodeMasses[tree.ChildrenOf(node)].Sum()
                : masses[tree.Leaves[node - tree.ClusterCount]];
        }

        var map = new CorrectedMap(tree, targets, offsets);
        map.Descend(0, [.. Enumerable.Range(0, points.Count)], new int[points.Count], (cluster, members) =>
        {
            var (children, sites) = (tree.ChildrenOf(cluster), map.SitesOf(cluster));
            var (count, potentials) = (tree.ChildCount(cluster), offsets[children]);
            var costs = new double[members.Length * count];
            for (var i = 0; i < members.Length; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                Score(points[members[i]], sites, costs.Row(i, count));
            }

            Balance(costs, nodeMasses[children], potentials, rng.For(cluster), cancellation);
            potentials.CopyTo(offsets.AsSpan(children));
            return [.. members.Select((_, i) => CellBalance.CellOf(costs.Row(i, count), potentials))];
        });
        return map;
    }

    /// <summary>Finds the index of each point's target.</summary>
    public int[] Assign(Points points, CancellationToken cancellation)
    {
        var found = new int[points.Count];
        Descend(0, [.. Enumerable.Range(0, points.Count)], found, (cluster, members) =>
        {
            var (sites, costs) = (SitesOf(cluster), new double[Tree.ChildCount(cluster)]);
            return Array.ConvertAll(members, member =>
            {
                cancellation.ThrowIfCancellationRequested();
                Score(points[member], sites, costs);
                return CellBalance.CellOf(costs, Offsets.AsSpan(Tree.ChildrenOf(cluster)));
            });
        });
        return found;
    }

    private static void Balance(
        double[] costs, double[] masses, double[] potentials, Rng rng, CancellationToken cancellation)
    {
        var (total, budget) = (costs.Length / masses.Length, Passes * costs.Length);
        var count = total;
        while (count / Growth >= masses.Length)
        {
            count /= Growth;
        }

        for (; ; count = count * Growth * 2 > total ? total : count * Growth)
        {
            var balance = new CellBalance(costs, Sampling.Spread(rng, count, total), potentials);
            balance.Balance(Quotas(masses, count), budget, cancellation);
            budget -= balance.Work;
            if (count == total)
            {
                balance.ClearBorders();
                return;
            }
        }
    }

    /// <summary>Whole numbers in proportion to the masses, by largest remainders.</summary>
    private static int[] Quotas(double[] masses, int count)
    {
        var each = count / masses.Sum();
        var quotas = Array.ConvertAll(masses, mass => (int)(mass * each));
        var order = Enumerable.Range(0, masses.Length).OrderBy(j => quotas[j] - (masses[j] * each));
        Array.ForEach([.. order.Take(count - quotas.Sum())], j => quotas[j]++);
        return quotas;
    }

    private static double[] Widen(ReadOnlySpan<float> point) => Array.ConvertAll(point.ToArray(), x => (double)x);

    /// <param name="sites">One row for each dimension.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Score(ReadOnlySpan<float> point, double[] sites, Span<double> costs)
    {
        costs.Clear();
        for (var k = 0; k < point.Length; k++)
        {
            Rows.AddScaled(costs, sites.Row(k, costs.Length), -2.0 * point[k]);
        }
    }

    private double[] SitesOf(int cluster) =>
    [
        .. Enumerable.Range(0, Targets.Dimension).SelectMany(k => Enumerable
            .Range(Tree.Starts[cluster], Tree.ChildCount(cluster))
            .Select(node => (double)Tree.SiteOf(node, Targets)[k])),
    ];

    /// <param name="choose">Gives the child that each of a cluster's points goes to.</param>
    private void Descend(int node, int[] members, int[] found, Func<int, int[], int[]> choose)
    {
        if (node >= Tree.ClusterCount)
        {
            Array.ForEach(members, member => found[member] = Tree.Leaves[node - Tree.ClusterCount]);
        }
        else if (members.Length > 0)
        {
            var groups = new Groups(choose(node, members), Tree.ChildCount(node));
            for (var child = 0; child < Tree.ChildCount(node); child++)
            {
                Descend(Tree.Starts[node] + child, groups.Pick<int>(child, members), found, choose);
            }
        }
    }
}
