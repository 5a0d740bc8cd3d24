using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Semidiscrete.Hierarchy;

/// <summary>
/// The target measure at every scale (eq. 5): a tree whose potentials are zero, and each node's mass.
/// </summary>
internal sealed record TargetHierarchy(LaguerreTree Tree, double[] Masses)
{
    /// <summary>Splits from the top down, sharing a layer's clusters among their parents by size.</summary>
    /// <param name="weights">One for each target, in any unit, or null if they are equal.</param>
    /// <param name="clusters">How many each layer should have, coarsest first.</param>
    public static TargetHierarchy Build(
        Points targets, double[]? weights, int[] clusters, Rng rng, CancellationToken cancellation)
    {
        var masses = MergeEqual(targets, weights);
        int[] distinct = [.. Enumerable.Range(0, targets.Count).Where(j => masses[j] > 0)];
        List<int[]> members = [distinct];
        List<int> starts = [];
        foreach (var count in clusters)
        {
            for (var end = members.Count; starts.Count < end;)
            {
                var own = members[starts.Count];
                var share = (int)Math.Max(1, Math.Round((double)count * own.Length / distinct.Length));
                starts.Add(members.Count);
                members.AddRange(EvenClusters.Split(targets, own, share, rng.For(starts.Count), cancellation));
            }
        }

        List<int> leaves = [];
        foreach (var own in members[starts.Count..])
        {
            starts.Add(members.Count + leaves.Count);
            leaves.AddRange(own);
        }

        starts.Add(members.Count + leaves.Count);
        var centres =
            new Points(targets.Dimension, [.. members.SelectMany(m => Dispersion.Centroid(targets, m, masses))]);
        return new TargetHierarchy(
            new LaguerreTree([.. starts], centres, [.. leaves], new float[starts[^1]]),
            [.. members.Select(own => own.Sum(j => masses[j])), .. leaves.Select(j => masses[j])]);
    }

    /// <summary>The ν of a cluster's own problem: its children's parts of its mass.</summary>
    public double[] SharesOf(int cluster) =>
        Array.ConvertAll(Masses[Tree.ChildrenOf(cluster)], mass => mass / Masses[cluster]);

    /// <summary>No potentials can share a cell between equal targets, so the first takes the mass of all.</summary>
    public static double[] MergeEqual(Points targets, double[]? weights)
    {
        var firsts = new HashSet<int>(targets.ByValue());
        var masses = new double[targets.Count];
        var total = weights?.Sum() ?? targets.Count;
        for (var j = 0; j < masses.Length; j++)
        {
            if ((weights?[j] ?? 1) / total is > 0 and var mass)
            {
                masses[firsts.Add(j) || !firsts.TryGetValue(j, out var first) ? j : first] += mass;
            }
        }

        return masses;
    }
}
