using System.Runtime.CompilerServices;

namespace TexCluster.Transport.Sliced;

/// <summary>Optimal transport on the line, where sorting solves it (Rabin et al. 2011, eq. 4 and 5).</summary>
internal static class LineTransport
{
    /// <summary>Replaces each value by its move to the target's quantile of its rank.</summary>
    /// <param name="ranks">Room for one number a value.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToMoves(Span<float> values, ReadOnlySpan<float> sortedTarget, Span<int> ranks)
    {
        RadixSort.Rank(values, ranks);
        var quantiles = new Quantiles(sortedTarget, values.Length);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = quantiles[ranks[i]] - values[i];
        }
    }

    /// <summary>W₂² between two sorted sets of any sizes, each of mass 1: ∫ (F⁻¹ − G⁻¹)².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double SquaredDistance(ReadOnlySpan<float> first, ReadOnlySpan<float> second)
    {
        // In units of 1 / (n m), a value of the first set weighs m, and one of the second weighs n.
        var (n, m) = ((long)first.Length, (long)second.Length);
        var (sum, reached) = (0.0, 0L);
        for (int i = 0, j = 0; i < first.Length;)
        {
            var (firstEnd, secondEnd) = ((i + 1) * m, (j + 1) * n);
            var end = Math.Min(firstEnd, secondEnd);
            var gap = (double)first[i] - second[j];
            sum += gap * gap * (end - reached);
            reached = end;
            i += firstEnd == end ? 1 : 0;
            j += secondEnd == end ? 1 : 0;
        }

        return sum / (n * m);
    }
}
