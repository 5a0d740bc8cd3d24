using System.Runtime.CompilerServices;
using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Semidiscrete.Correction;

/// <summary>
/// Finds potentials under which each Laguerre cell holds exactly its quota of some points, by successive shortest paths
/// (Tokuyama and Nakano 1995). Paths run among the sites, where a step hands one point from a cell to another. It has
/// no step length, so sites may lie at any distances.
/// </summary>
internal sealed class CellBalance
{
    /// <summary>Paths from and to so many sites, then so many sweeps, move the borders off the points.</summary>
    private const int Roots = 4, Sweeps = 8;

    private readonly double[] costs, potentials, distances;
    private readonly int sites;
    private readonly List<int>[] members;
    private readonly int[] before;
    private readonly bool[] settled;

    /// <summary>At [k, j], the least c_ij − c_ik among the points i of cell k, and that point.</summary>
    private readonly double[] gaps;
    private readonly int[] nearest;

    /// <param name="costs">A row for each point, with its cost to each site.</param>
    /// <param name="points">The rows to share out.</param>
    /// <param name="potentials">Where to start. They are changed in place.</param>
    public CellBalance(double[] costs, int[] points, double[] potentials)
    {
        (this.costs, this.potentials, sites) = (costs, potentials, potentials.Length);
        (distances, before, settled) = (new double[sites], new int[sites], new bool[sites]);
        (gaps, nearest) = (new double[sites * sites], new int[sites * sites]);
        members = [.. potentials.Select(_ => new List<int>())];
        Array.Fill(gaps, double.PositiveInfinity);
        Array.ForEach(points, point => Add(point, CellOf(costs.Row(point, sites), potentials)));
    }

    /// <summary>About how many costs it has read.</summary>
    public long Work { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CellOf(ReadOnlySpan<double> costs, ReadOnlySpan<double> potentials)
    {
        var (best, least) = (0, double.PositiveInfinity);
        for (var j = 0; j < costs.Length; j++)
        {
            (best, least) = costs[j] - potentials[j] < least ? (j, costs[j] - potentials[j]) : (best, least);
        }

        return best;
    }

    /// <param name="quotas">They sum to the number of points.</param>
    /// <param name="budget">The <see cref="Work"/> at which to give up.</param>
    public void Balance(int[] quotas, long budget, CancellationToken cancellation)
    {
        for (var full = 0; full < sites; full++)
        {
            while (members[full].Count > quotas[full] && Work < budget)
            {
                cancellation.ThrowIfCancellationRequested();
                Array.Clear(settled);
                var end = Search(full, isForward: true, site => members[site].Count < quotas[site]);
                for (var site = 0; site < sites; site++)
                {
                    potentials[site] -= settled[site] ? distances[end] - distances[site] : 0;
                }

                for (var site = end; site != full; site = before[site])
                {
                    var point = nearest[(before[site] * sites) + site];
                    Remove(point, before[site]);
                    Add(point, site);
                }
            }
        }
    }

    /// <summary>
    /// Balancing leaves points on borders. All potentials that keep the cells form a convex set, and this averages some
    /// of its corners. An empty cell is closed.
    /// </summary>
    public void ClearBorders()
    {
        int[] used = [.. Enumerable.Range(0, sites).Where(site => members[site].Count > 0)];
        var shifts = new double[sites];
        for (var corner = 0; corner < 2 * Roots; corner++)
        {
            Array.Fill(settled, true);
            Array.ForEach(used, site => settled[site] = false);
            Search(used[corner / 2 * used.Length / Roots], isForward: corner % 2 == 0, _ => false);
            Array.ForEach(used, site => shifts[site] += corner % 2 == 0 ? distances[site] : -distances[site]);
        }

        for (var site = 0; site < sites; site++)
        {
            potentials[site] += members[site].Count > 0 ? shifts[site] / (2 * Roots) : double.NegativeInfinity;
        }

        for (var sweep = 0; sweep < Sweeps && used.Length > 1; sweep++)
        {
            Array.ForEach(used, site => Centre(site, used));
        }
    }

    /// <summary>Puts a potential midway between where its cell would gain a point and lose one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Centre(int site, int[] used)
    {
        var (low, high) = (double.NegativeInfinity, double.PositiveInfinity);
        foreach (var other in used)
        {
            if (other != site)
            {
                low = Math.Max(low, potentials[other] - gaps[(site * sites) + other]);
                high = Math.Min(high, potentials[other] + gaps[(other * sites) + site]);
            }
        }

        potentials[site] = (low + high) / 2;
    }

    /// <summary>Dijkstra's search among the sites that are not settled, from a root or towards it.</summary>
    /// <returns>The first site that ends it, or −1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(int root, bool isForward, Func<int, bool> ends)
    {
        Array.Fill(distances, double.PositiveInfinity);
        distances[root] = 0;
        var site = root;
        while (site >= 0 && !ends(site))
        {
            (settled[site], Work) = (true, Work + sites);
            var (next, least) = (-1, double.PositiveInfinity);
            var (at, stride, sign) = isForward ? (site * sites, 1, 1) : (site, sites, -1);
            for (var other = 0; other < sites; other++, at += stride)
            {
                if (settled[other])
                {
                    continue;
                }

                var distance = distances[site] + (gaps[at] + (sign * (potentials[site] - potentials[other])));
                if (distance < distances[other])
                {
                    (distances[other], before[other]) = (distance, site);
                }

                (next, least) = distances[other] < least ? (other, distances[other]) : (next, least);
            }

            site = next;
        }

        return site;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int point, int cell)
    {
        members[cell].Add(point);
        for (var site = 0; site < sites; site++)
        {
            Offer(point, cell, site);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remove(int point, int cell)
    {
        members[cell].Remove(point);
        Span<int> stale = stackalloc int[sites];
        var count = 0;
        for (var site = 0; site < sites; site++)
        {
            if (nearest[(cell * sites) + site] == point)
            {
                (gaps[(cell * sites) + site], stale[count++]) = (double.PositiveInfinity, site);
            }
        }

        Work += sites + ((long)count * members[cell].Count);
        foreach (var member in members[cell])
        {
            foreach (var site in stale[..count])
            {
                Offer(member, cell, site);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int point, int cell, int site)
    {
        var (gap, at) = (costs[(point * sites) + site] - costs[(point * sites) + cell], (cell * sites) + site);
        if (gap < gaps[at])
        {
            (gaps[at], nearest[at]) = (gap, point);
        }
    }
}
