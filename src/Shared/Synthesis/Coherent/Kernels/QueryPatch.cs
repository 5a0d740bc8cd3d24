using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TexCluster.Synthesis.Coherent.Kernels;

/// <summary>
/// A patch held in registers, to be multiplied with many others. With ‖b‖² tabled, a·b is all that the squared
/// distance ‖a‖² − 2a·b + ‖b‖² needs. The sums are exact, so every instruction set agrees.
/// </summary>
internal readonly struct QueryPatch
{
    private readonly Vector256<byte> row0, row1, row2, row3, row4, row5, row6, row7;

    /// <param name="corner">The first pixel. The caller vouches for the eight rows of eight that start there.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public QueryPatch(ref uint corner, nint pitch)
    {
        row0 = Row(ref corner, 0);
        row1 = Row(ref corner, pitch);
        row2 = Row(ref corner, 2 * pitch);
        row3 = Row(ref corner, 3 * pitch);
        row4 = Row(ref corner, 4 * pitch);
        row5 = Row(ref corner, 5 * pitch);
        row6 = Row(ref corner, 6 * pitch);
        row7 = Row(ref corner, 7 * pitch);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Dot(ref uint corner, nint pitch)
    {
        ref var lower = ref Unsafe.Add(ref corner, 4 * pitch);
        var top = Accumulate(Vector256<int>.Zero, row0, Row(ref corner, 0));
        var bottom = Accumulate(Vector256<int>.Zero, row4, Row(ref lower, 0));
        top = Accumulate(top, row1, Row(ref corner, pitch));
        bottom = Accumulate(bottom, row5, Row(ref lower, pitch));
        top = Accumulate(top, row2, Row(ref corner, 2 * pitch));
        bottom = Accumulate(bottom, row6, Row(ref lower, 2 * pitch));
        top = Accumulate(top, row3, Row(ref corner, 3 * pitch));
        bottom = Accumulate(bottom, row7, Row(ref lower, 3 * pitch));

        var both = top + bottom;
        return Vector128.Sum(both.GetLower() + both.GetUpper());
    }

    /// <summary>The squared norm of the flat patch that has this one's mean, rounded down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NormOfMean()
    {
        // Two 7-bit rows sum in a byte, and all 64 pixels in half a word.
        var (a, b) = ((row0 + row1).AsUInt32(), (row2 + row3).AsUInt32());
        var (c, d) = ((row4 + row5).AsUInt32(), (row6 + row7).AsUInt32());
        var mask = Vector256.Create(0x00FF00FFu);
        var even = Vector256.Sum((a & mask) + (b & mask) + (c & mask) + (d & mask));
        var odd = Vector256.Sum(((a >> 8) & mask) + ((b >> 8) & mask) + ((c >> 8) & mask) + ((d >> 8) & mask));
        return (int)((SquaredHalves(even) + SquaredHalves(odd)) / (Patch.Side * Patch.Side));
    }

    private static uint SquaredHalves(uint word) => ((word >> 16) * (word >> 16)) + ((word & 0xFFFF) * (word & 0xFFFF));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Row(ref uint corner, nint offset) =>
        Vector256.LoadUnsafe(ref Unsafe.Add(ref corner, offset)).AsByte();

    /// <summary>Adds to each lane the dot product of that lane's pixel in the two rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Accumulate(Vector256<int> sums, Vector256<byte> a, Vector256<byte> b)
    {
        if (AvxVnni.IsSupported)
        {
            return AvxVnni.MultiplyWideningAndAdd(sums, a, b.AsSByte());
        }

        if (Avx2.IsSupported)
        {
            return sums + Avx2.MultiplyAddAdjacent(Avx2.MultiplyAddAdjacent(a, b.AsSByte()), Vector256<short>.One);
        }

        return sums + Vector256.Create(Products(a.GetLower(), b.GetLower()), Products(a.GetUpper(), b.GetUpper()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Products(Vector128<byte> a, Vector128<byte> b)
    {
        var low = Vector128.Create((ushort)0xFF);
        var pairs = ((a.AsUInt16() & low) * (b.AsUInt16() & low)) + ((a.AsUInt16() >> 8) * (b.AsUInt16() >> 8));
        return (pairs.AsInt32() & Vector128.Create(0xFFFF)) + (pairs.AsInt32() >> 16);
    }
}
