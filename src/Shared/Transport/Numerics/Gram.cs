using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TexCluster.Transport.Numerics;

/// <summary>
/// Sums outer products z zᵀ, in the lower triangle only. As in <see cref="Gemm"/>, each entry has a lane of its own,
/// so it is the same for any vector width.
/// </summary>
internal static class Gram
{
    private const int TileRows = 4;

    /// <summary>The room that a row of so many values takes: whole tiles at any width.</summary>
    public static int StrideOf(int dimension) => (dimension + Panels.Width - 1) / Panels.Width * Panels.Width;

    /// <param name="rows">The z, a stride apart.</param>
    /// <param name="sums">A stride square. Its entries above the diagonal come to mean nothing.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(ReadOnlySpan<float> rows, int dimension, Span<float> sums)
    {
        var stride = StrideOf(dimension);
        ArgumentOutOfRangeException.ThrowIfLessThan(sums.Length, stride * stride, nameof(sums));
        ref var first = ref MemoryMarshal.GetReference(rows);
        for (var top = 0; top < dimension; top += TileRows)
        {
            if (Vector512.IsHardwareAccelerated)
            {
                AddBand<Vector512<float>, Lanes512>(ref first, rows.Length / stride, stride, top, ref sums[0]);
            }
            else
            {
                AddBand<Vector<float>, NativeLanes>(ref first, rows.Length / stride, stride, top, ref sums[0]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddBand<TVector, TLanes>(ref float rows, int count, int stride, int top, ref float sums)
        where TVector : struct
        where TLanes : ILanes<TVector>
    {
        for (var column = 0; column < top + TileRows; column += 2 * TLanes.Count)
        {
            TVector a0 = default, a1 = default, a2 = default, a3 = default;
            TVector b0 = default, b1 = default, b2 = default, b3 = default;
            for (var k = 0; k < count; k++)
            {
                ref var across = ref Unsafe.Add(ref rows, (k * stride) + column);
                ref var down = ref Unsafe.Add(ref rows, (k * stride) + top);
                var (left, right) = (TLanes.Load(in across, 0), TLanes.Load(in across, TLanes.Count));
                var z = TLanes.Broadcast(down);
                a0 = TLanes.MultiplyAdd(z, left, a0);
                b0 = TLanes.MultiplyAdd(z, right, b0);
                z = TLanes.Broadcast(Unsafe.Add(ref down, 1));
                a1 = TLanes.MultiplyAdd(z, left, a1);
                b1 = TLanes.MultiplyAdd(z, right, b1);
                z = TLanes.Broadcast(Unsafe.Add(ref down, 2));
                a2 = TLanes.MultiplyAdd(z, left, a2);
                b2 = TLanes.MultiplyAdd(z, right, b2);
                z = TLanes.Broadcast(Unsafe.Add(ref down, 3));
                a3 = TLanes.MultiplyAdd(z, left, a3);
                b3 = TLanes.MultiplyAdd(z, right, b3);
            }

            ref var corner = ref Unsafe.Add(ref sums, (top * stride) + column);
            AddTo<TVector, TLanes>(ref corner, a0, b0);
            AddTo<TVector, TLanes>(ref Unsafe.Add(ref corner, stride), a1, b1);
            AddTo<TVector, TLanes>(ref Unsafe.Add(ref corner, 2 * stride), a2, b2);
            AddTo<TVector, TLanes>(ref Unsafe.Add(ref corner, 3 * stride), a3, b3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo<TVector, TLanes>(ref float row, TVector left, TVector right)
        where TVector : struct
        where TLanes : ILanes<TVector>
    {
        var one = TLanes.Broadcast(1);
        TLanes.Store(TLanes.MultiplyAdd(left, one, TLanes.Load(in row, 0)), ref row, 0);
        TLanes.Store(TLanes.MultiplyAdd(right, one, TLanes.Load(in row, TLanes.Count)), ref row, TLanes.Count);
    }
}
