using System.Runtime.CompilerServices;

namespace TexCluster.Transport.Sliced;

/// <summary>
/// Reads sorted values at the ranks of a cloud of another size. Rank r of n stands at (r + ½) / n, and values between
/// two ranks are interpolated. With equal sizes it reads the values themselves.
/// </summary>
internal readonly ref struct Quantiles(ReadOnlySpan<float> sorted, int count)
{
    private const long One = 1L << 32;

    private readonly ReadOnlySpan<float> sorted = sorted;

    /// <summary>Sorted values to a rank, with 32 binary places.</summary>
    private readonly long pace = sorted.Length * One / count;

    public float this[int rank]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            // Masks stand in for branches, which ranks in random order would defeat.
            var place = (rank * pace) + ((pace - One) >> 1);
            place &= ~(place >> 63);
            var below = (int)(place >> 32);
            var above = below - ((below + 1 - sorted.Length) >> 31);
            var low = sorted[below];
            return low + ((sorted[above] - low) * ((int)((uint)place >> 8) * (1f / (1 << 24))));
        }
    }

    /// <summary>Adds a share of each rank's quantile to its sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<float> sums, float weight)
    {
        for (var rank = 0; rank < sums.Length; rank++)
        {
            sums[rank] += weight * this[rank];
        }
    }
}
