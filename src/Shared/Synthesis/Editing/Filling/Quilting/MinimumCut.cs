using System.Runtime.CompilerServices;

namespace TexCluster.Synthesis.Editing.Filling.Quilting;

/// <summary>
/// Parts the nodes of a square grid into kept and taken at the least cost, by the two search trees of Boykov and
/// Kolmogorov (2004). The source's side is kept. The outermost nodes must be left without costs.
/// </summary>
internal sealed class MinimumCut
{
    private const int Directions = NodeGrid.Directions;

    /// <summary>Parents other than a direction.</summary>
    private const byte Terminal = 4, Orphan = 5;

    private const sbyte Free = 0, SourceTree = 1, SinkTree = -1;

    private readonly Queue<int> active = new(), orphans = new();
    private readonly int[] offsets = new int[Directions];

    /// <summary>What each node can still draw from the source, or if negative give to the sink.</summary>
    private int[] excess = [];

    private int[] capacities = [], rootedAt = [];
    private sbyte[] trees = [];
    private byte[] parents = [];
    private int count, time;

    public void Reset(int side)
    {
        (count, time) = (side * side, 0);
        (offsets[0], offsets[1], offsets[2], offsets[3]) = (1, side, -1, -side);
        if (excess.Length < count)
        {
            (excess, capacities, rootedAt) = (new int[count], new int[Directions * count], new int[count]);
            (trees, parents) = (new sbyte[count], new byte[count]);
        }

        Array.Clear(excess, 0, count);
        Array.Clear(rootedAt, 0, count);
        Array.Clear(capacities, 0, Directions * count);
    }

    public int Neighbour(int node, int direction) => node + offsets[direction];

    public void AddCosts(int node, int ifKept, int ifTaken) => excess[node] += ifTaken - ifKept;

    public void Join(int node, int direction, int ifOnlyNextTaken, int ifOnlyThisTaken)
    {
        capacities[(Directions * node) + direction] = ifOnlyNextTaken;
        capacities[Reverse(node, direction)] = ifOnlyThisTaken;
    }

    /// <summary>Of equally cheap cuts, this is the one that takes least.</summary>
    public bool IsTaken(int node) => trees[node] == SinkTree;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve()
    {
        for (var node = 0; node < count; node++)
        {
            (trees[node], parents[node]) = ((sbyte)Math.Sign(excess[node]), Terminal);
            if (trees[node] != Free)
            {
                active.Enqueue(node);
            }
        }

        while (active.TryDequeue(out var node))
        {
            for (var direction = 0; direction < Directions; direction++)
            {
                Grow(node, direction);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Reverse(int node, int direction) => (Directions * Neighbour(node, direction)) + (direction ^ 2);

    /// <summary>The edge that carries flow if a node of a tree is the parent of its neighbour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Outward(int tree, int node, int direction) =>
        tree == SourceTree ? (Directions * node) + direction : Reverse(node, direction);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(int node, int direction)
    {
        var next = Neighbour(node, direction);
        while (trees[node] is not Free and var tree && trees[next] != tree
            && capacities[Outward(tree, node, direction)] > 0)
        {
            if (trees[next] == Free)
            {
                (trees[next], parents[next]) = (tree, (byte)(direction ^ 2));
                active.Enqueue(next);
                return;
            }

            var bridge = Outward(tree, node, direction);
            var flow = Math.Min(capacities[bridge], Math.Min(Bottleneck(node), Bottleneck(next)));
            capacities[bridge] -= flow;
            capacities[Outward(-tree, node, direction)] += flow;
            Push(node, flow);
            Push(next, flow);
            time++;
            while (orphans.TryDequeue(out var orphan))
            {
                Adopt(orphan);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Bottleneck(int node)
    {
        var (least, tree) = (int.MaxValue, trees[node]);
        for (; parents[node] != Terminal; node = Neighbour(node, parents[node]))
        {
            least = Math.Min(least, capacities[Outward(-tree, node, parents[node])]);
        }

        return Math.Min(least, Math.Abs(excess[node]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Push(int node, int flow)
    {
        var tree = trees[node];
        while (parents[node] is not Terminal and var direction)
        {
            capacities[Outward(tree, node, direction)] += flow;
            if ((capacities[Outward(-tree, node, direction)] -= flow) == 0)
            {
                Abandon(node);
            }

            node = Neighbour(node, direction);
        }

        if ((excess[node] -= tree * flow) == 0)
        {
            Abandon(node);
        }
    }

    private void Abandon(int node)
    {
        parents[node] = Orphan;
        orphans.Enqueue(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Adopt(int node)
    {
        var tree = trees[node];
        for (var direction = 0; direction < Directions; direction++)
        {
            var next = Neighbour(node, direction);
            if (trees[next] == tree && capacities[Outward(-tree, node, direction)] > 0 && IsRooted(next))
            {
                parents[node] = (byte)direction;
                return;
            }
        }

        trees[node] = Free;
        for (var direction = 0; direction < Directions; direction++)
        {
            var next = Neighbour(node, direction);
            if (trees[next] == tree && capacities[Outward(-tree, node, direction)] > 0)
            {
                active.Enqueue(next);
            }

            if (trees[next] == tree && parents[next] == (direction ^ 2))
            {
                Abandon(next);
            }
        }
    }

    /// <summary>
    /// Whether a node still leads to its terminal. A path that does is remembered until the next push.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsRooted(int start)
    {
        var end = start;
        for (; rootedAt[end] != time && parents[end] != Terminal; end = Neighbour(end, parents[end]))
        {
            if (parents[end] == Orphan)
            {
                return false;
            }
        }

        for (var node = start; node != end; node = Neighbour(node, parents[node]))
        {
            rootedAt[node] = time;
        }

        return true;
    }
}
