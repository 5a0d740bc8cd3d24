using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TexCluster.Transport.Neighbours;

/// <summary>|x − y|², summed in sixteen lanes whatever the processor has, so that it is the same on all.</summary>
internal static class SquaredDistance
{
    /// <summary>Points are padded with zeros to a multiple of this.</summary>
    public const int Lanes = 16;

    public static int Padded(int dimension) => (dimension + Lanes - 1) / Lanes * Lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Between(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
    {
        ref var a = ref MemoryMarshal.GetReference(x);
        ref var b = ref MemoryMarshal.GetReference(y[..x.Length]);
        var (low, high) = (Vector256<float>.Zero, Vector256<float>.Zero);
        for (nuint k = 0; k + Lanes <= (nuint)x.Length; k += Lanes)
        {
            var first = Vector256.LoadUnsafe(ref a, k) - Vector256.LoadUnsafe(ref b, k);
            var second = Vector256.LoadUnsafe(ref a, k + 8) - Vector256.LoadUnsafe(ref b, k + 8);
            low += first * first;
            high += second * second;
        }

        var four = (low + high).GetLower() + (low + high).GetUpper();
        return four[0] + four[2] + (four[1] + four[3]);
    }
}
