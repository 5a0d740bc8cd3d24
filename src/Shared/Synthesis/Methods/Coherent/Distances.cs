using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TexCluster.Synthesis.Methods.Coherent;

/// <summary>Squared distances between pixels of a <see cref="FeatureMap"/>, eight at a time.</summary>
internal static class Distances
{
    /// <summary>Adds to each lane the squared distance between that lane's pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Add(Vector256<int> sums, Vector256<uint> a, Vector256<uint> b)
    {
        var gaps = Vector256.Abs(a.AsSByte() - b.AsSByte());
        if (AvxVnni.IsSupported)
        {
            return AvxVnni.MultiplyWideningAndAdd(sums, gaps.AsByte(), gaps);
        }

        if (Avx2.IsSupported)
        {
            return sums + Avx2.MultiplyAddAdjacent(Avx2.MultiplyAddAdjacent(gaps.AsByte(), gaps), Vector256<short>.One);
        }

        return sums + Vector256.Create(Squares(gaps.GetLower().AsUInt16()), Squares(gaps.GetUpper().AsUInt16()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Squares(Vector128<ushort> gaps)
    {
        var (even, odd) = (gaps & Vector128.Create((ushort)0xFF), gaps >> 8);
        var pairs = ((even * even) + (odd * odd)).AsInt32();
        return (pairs & Vector128.Create(0xFFFF)) + (pairs >> 16);
    }
}
