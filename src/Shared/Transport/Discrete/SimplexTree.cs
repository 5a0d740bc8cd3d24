namespace TexCluster.Transport.Discrete;

/// <summary>
/// The basis of the network simplex: a strongly feasible spanning tree (Cunningham 1976), so that degenerate pivots
/// cannot cycle. Its nodes are the sources, the targets, and a root through which all mass goes at first. Each node
/// holds the arc to its parent, which points up from a source and down to a target.
/// </summary>
internal sealed class SimplexTree
{
    private const int None = -1;

    private readonly int sources;
    private readonly int root;
    private readonly Node[] nodes;
    private readonly double[] potentials;

    /// <param name="detour">The cost of going through the root, which is more than any other.</param>
    public SimplexTree(double[] source, double[] target, double detour)
    {
        (sources, root) = (source.Length, source.Length + target.Length);
        (nodes, potentials) = (new Node[root + 1], new double[root + 1]);
        Array.Fill(nodes, new Node { Parent = None, Child = None });
        for (var node = 0; node < root; node++)
        {
            var mass = node < sources ? source[node] : target[node - sources];
            Attach(node, root, mass, node < sources ? 0 : detour);
            Refresh(node);

            // No arc of a weightless node ever enters.
            if (mass <= 0)
            {
                potentials[node] = node < sources ? double.PositiveInfinity : double.NegativeInfinity;
            }
        }
    }

    /// <summary>An arc's reduced cost is its cost, plus its source's potential, less its target's.</summary>
    public ReadOnlySpan<double> SourcePotentials => potentials.AsSpan(0, sources);

    public ReadOnlySpan<double> TargetPotentials => potentials.AsSpan(sources, root - sources);

    /// <summary>Sends all that it can round the cycle that an arc closes, and drops an arc that this empties.</summary>
    public void Pivot(int source, int target, double cost)
    {
        target += sources;
        var apex = Apex(source, target);
        var leaving = Leaving(source, target, apex);
        var mass = nodes[leaving].Mass;
        Push(source, apex, -mass);
        Push(target, apex, mass);

        // The arcs from the new one up to the leaving one turn over.
        var (top, parent) = leaving < sources ? (source, target) : (target, source);
        for (var node = top; parent != leaving;)
        {
            var old = nodes[node];
            Detach(node);
            Attach(node, parent, mass, cost);
            (parent, node, mass, cost) = (node, old.Parent, old.Mass, old.Cost);
        }

        Refresh(top);
    }

    public Flow[] Flows()
    {
        var flows = new List<Flow>();
        for (var node = 0; node < root; node++)
        {
            if (nodes[node] is { Mass: > 0, Parent: var parent } && parent != root)
            {
                flows.Add(new Flow(Math.Min(node, parent), Math.Max(node, parent) - sources, nodes[node].Mass));
            }
        }

        flows.Sort((a, b) => a.Source != b.Source ? a.Source - b.Source : a.Target - b.Target);
        return [.. flows];
    }

    private int Apex(int a, int b)
    {
        while (a != b)
        {
            (a, b) = nodes[a].Depth > nodes[b].Depth ? (nodes[a].Parent, b) : (a, nodes[b].Parent);
        }

        return a;
    }

    /// <summary>Of the arcs that empty first, the last one met on going round the cycle from its apex.</summary>
    private int Leaving(int source, int target, int apex)
    {
        var (leaving, least) = (None, double.PositiveInfinity);
        for (var node = source; node != apex; node = nodes[node].Parent)
        {
            (leaving, least) = node < sources && nodes[node].Mass < least ? (node, nodes[node].Mass) : (leaving, least);
        }

        for (var node = target; node != apex; node = nodes[node].Parent)
        {
            (leaving, least) =
                node >= sources && nodes[node].Mass <= least ? (node, nodes[node].Mass) : (leaving, least);
        }

        return leaving;
    }

    private void Push(int node, int apex, double upwards)
    {
        for (; node != apex; node = nodes[node].Parent)
        {
            nodes[node].Mass += node < sources ? upwards : -upwards;
        }
    }

    private void Attach(int node, int parent, double mass, double cost)
    {
        ref var own = ref nodes[node];
        (own.Parent, own.Mass, own.Cost, own.Previous, own.Next) = (parent, mass, cost, None, nodes[parent].Child);
        if (own.Next != None)
        {
            nodes[own.Next].Previous = node;
        }

        nodes[parent].Child = node;
    }

    private void Detach(int node)
    {
        var own = nodes[node];
        (own.Previous == None ? ref nodes[own.Parent].Child : ref nodes[own.Previous].Next) = own.Next;
        if (own.Next != None)
        {
            nodes[own.Next].Previous = own.Previous;
        }
    }

    /// <summary>Sets a subtree's depths and potentials from its parent's, so that no error builds up.</summary>
    private void Refresh(int top)
    {
        for (var node = top; ;)
        {
            ref var own = ref nodes[node];
            own.Depth = nodes[own.Parent].Depth + 1;
            potentials[node] = potentials[own.Parent] + (node < sources ? -own.Cost : own.Cost);
            if (own.Child != None)
            {
                node = own.Child;
                continue;
            }

            while (node != top && nodes[node].Next == None)
            {
                node = nodes[node].Parent;
            }

            if (node == top)
            {
                return;
            }

            node = nodes[node].Next;
        }
    }

    private struct Node
    {
        public int Parent, Child, Next, Previous, Depth;
        public double Mass, Cost;
    }
}
