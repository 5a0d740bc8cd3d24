using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Semidiscrete;

/// <summary>
/// A multi-layer transport map (Leclaire and Rabin 2019, eq. 6-7), without its targets. Nodes are numbered layer by
/// layer: the root, the clusters, and last the leaves. A point goes from each node to the child j with the least
/// |x − y_j|² − v_j. A flat map is a root with only leaves.
/// </summary>
/// <param name="Starts">Each cluster's first child, the root's first of all; and then the number of nodes.</param>
/// <param name="Centres">The centroid of the root and of each cluster.</param>
/// <param name="Leaves">Each leaf's target. Equal targets share one leaf, and a target of no weight has none.</param>
/// <param name="Potentials">The v of each node.</param>
internal sealed record LaguerreTree(int[] Starts, Points Centres, int[] Leaves, float[] Potentials)
{
    /// <summary>The nodes that have children, the root among them. So it is also the first leaf.</summary>
    public int ClusterCount => Starts.Length - 1;

    public int NodeCount => Starts[^1];

    public Range ChildrenOf(int cluster) => Starts[cluster]..Starts[cluster + 1];

    public int ChildCount(int cluster) => Starts[cluster + 1] - Starts[cluster];

    public ReadOnlySpan<float> SiteOf(int node, Points targets) =>
        node < ClusterCount ? Centres[node] : targets[Leaves[node - ClusterCount]];

    /// <summary>A cluster's children as seen from its centre, where floats tell them apart best.</summary>
    public Points SitesAround(int cluster, Points targets)
    {
        var sites = Points.Allocate(ChildCount(cluster), targets.Dimension);
        for (var j = 0; j < sites.Count; j++)
        {
            Rows.Centre(SiteOf(Starts[cluster] + j, targets), Centres[cluster], 1, sites[j]);
        }

        return sites;
    }
}
