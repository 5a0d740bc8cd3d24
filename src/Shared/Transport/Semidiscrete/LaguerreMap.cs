using System.Runtime.CompilerServices;
using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Semidiscrete;

/// <summary>Applies a <see cref="LaguerreTree"/>. It is immutable, so threads may share it.</summary>
internal sealed class LaguerreMap(LaguerreTree tree, Points targets)
{
    /// <summary>So many points are gathered at once, and stay in the cache while they are scored.</summary>
    private const int BlockRows = 16 * Gemm.TileRows;

    private readonly Panels[] cells =
    [
        .. Enumerable.Range(0, tree.ClusterCount).Select(cluster =>
            Panels.OfDistances(tree.SitesAround(cluster, targets), tree.Potentials.AsSpan(tree.ChildrenOf(cluster)))),
    ];

    /// <summary>Finds the index of each point's target. It does not depend on the other points.</summary>
    public void Assign(ReadOnlySpan<float> points, Span<int> found)
    {
        int[] all = [.. Enumerable.Range(0, points.Length / targets.Dimension)];
        Descend(0, all, points, found, Points.Allocate(Math.Min(BlockRows, all.Length), targets.Dimension));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(int cluster, int[] members, ReadOnlySpan<float> points, Span<int> found, Points block)
    {
        var chosen = Choose(cluster, members, points, block);
        var first = tree.Starts[cluster];
        if (first >= tree.ClusterCount)
        {
            for (var i = 0; i < members.Length; i++)
            {
                found[members[i]] = tree.Leaves[first + chosen[i] - tree.ClusterCount];
            }

            return;
        }

        var groups = new Groups(chosen, tree.ChildCount(cluster));
        for (var child = 0; child < tree.ChildCount(cluster); child++)
        {
            if (!groups[child].IsEmpty)
            {
                Descend(first + child, groups.Pick<int>(child, members), points, found, block);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Choose(int cluster, int[] members, ReadOnlySpan<float> points, Points block)
    {
        var chosen = new int[members.Length];
        var centre = tree.Centres[cluster];
        for (var top = 0; top < members.Length; top += BlockRows)
        {
            var rows = Math.Min(BlockRows, members.Length - top);
            for (var row = 0; row < rows; row++)
            {
                var point = points.Slice(members[top + row] * centre.Length, centre.Length);
                Rows.Centre(point, centre, 1, block[row]);
            }

            Gemm.ArgMin(block.Range(0, rows), cells[cluster], chosen.AsSpan(top, rows));
        }

        return chosen;
    }
}
