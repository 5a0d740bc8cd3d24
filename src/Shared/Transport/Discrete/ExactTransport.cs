using System.Numerics;
using System.Runtime.CompilerServices;

namespace TexCluster.Transport.Discrete;

/// <summary>
/// Minimizes Σ w_ij c_ij over the couplings w of two weighted sets, by the network simplex with block search.
/// </summary>
internal static class ExactTransport
{
    /// <summary>The costs take a double for each pair, so this is 1 GiB.</summary>
    public const long MaxPairs = 1 << 27;

    /// <summary>A reduced cost within this share of the largest cost is rounding error.</summary>
    private const double Tolerance = 1e-13;

    /// <summary>Real problems take some tens of pivots a point.</summary>
    private const long MaxPivotsPerPoint = 10_000;

    /// <param name="source">Weights, none negative, with the same sum as the target's.</param>
    /// <param name="costs">Finite, one row for each source.</param>
    public static TransportPlan Solve(
        double[] source, double[] target, double[] costs, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(costs.Length, source.Length * target.Length, nameof(costs));
        var largest = 0.0;
        foreach (var cost in costs)
        {
            largest = Math.Max(largest, Math.Abs(cost));
        }

        if (!double.IsFinite(largest))
        {
            throw new ArgumentException("Every cost must be finite.", nameof(costs));
        }

        var tree = new SimplexTree(source, target, detour: largest > 0 ? 2 * largest : 1);
        var (pivots, row, limit) = (0L, 0, MaxPivotsPerPoint * (source.Length + target.Length));
        for (; pivots < limit && Entering(tree, costs, -Tolerance * largest, ref row) is >= 0 and var arc; pivots++)
        {
            cancellation.ThrowIfCancellationRequested();
            tree.Pivot(arc / target.Length, arc % target.Length, costs[arc]);
        }

        var flows = tree.Flows();
        var total = flows.Sum(flow => flow.Mass * costs[(flow.Source * target.Length) + flow.Target]);
        return new TransportPlan(flows, total, pivots, pivots < limit);
    }

    /// <summary>The arc of least reduced cost in the next block of rows that has a negative one, or −1.</summary>
    private static int Entering(SimplexTree tree, double[] costs, double threshold, ref int row)
    {
        var targets = tree.TargetPotentials;
        var rows = tree.SourcePotentials.Length;
        var block = (int)Math.Ceiling(2 * Math.Sqrt(costs.Length) / targets.Length);
        var (best, bestRow) = (threshold, -1);
        for (var seen = 0; seen < rows && (bestRow < 0 || seen % block != 0); seen++, row = (row + 1) % rows)
        {
            var reduced = Least(costs.AsSpan(row * targets.Length, targets.Length), targets)
                + tree.SourcePotentials[row];
            (best, bestRow) = reduced < best ? (reduced, row) : (best, bestRow);
        }

        if (bestRow < 0)
        {
            return -1;
        }

        var line = costs.AsSpan(bestRow * targets.Length, targets.Length);
        var (least, column) = (Least(line, targets), 0);
        while (line[column] - targets[column] != least)
        {
            column++;
        }

        return (bestRow * targets.Length) + column;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Least(ReadOnlySpan<double> costs, ReadOnlySpan<double> potentials)
    {
        var (lanes, j) = (new Vector<double>(double.PositiveInfinity), 0);
        for (; j <= costs.Length - Vector<double>.Count; j += Vector<double>.Count)
        {
            lanes = Vector.MinNative(lanes, new Vector<double>(costs[j..]) - new Vector<double>(potentials[j..]));
        }

        var least = double.PositiveInfinity;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            least = Math.Min(least, lanes[lane]);
        }

        for (; j < costs.Length; j++)
        {
            least = Math.Min(least, costs[j] - potentials[j]);
        }

        return least;
    }
}
