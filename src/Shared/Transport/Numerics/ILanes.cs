using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TexCluster.Transport.Numerics;

/// <summary>
/// What a kernel needs of a vector of floats, so that it is written once for every width. No operation crosses lanes,
/// and a multiply-add always rounds once, so every width gives the same bits.
/// </summary>
internal interface ILanes<TVector>
    where TVector : struct
{
    static abstract int Count { get; }

    static abstract TVector Broadcast(float value);

    static abstract TVector Load(ref readonly float source, int offset);

    static abstract void Store(TVector value, ref float target, int offset);

    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector addend);

    /// <summary>
    /// In each lane, <paramref name="then"/> if a &lt; b, and otherwise <paramref name="otherwise"/>.
    /// </summary>
    static abstract TVector IfLess(TVector a, TVector b, TVector then, TVector otherwise);
}

internal readonly struct Lanes512 : ILanes<Vector512<float>>
{
    public static int Count => Vector512<float>.Count;

    public static Vector512<float> Broadcast(float value) => Vector512.Create(value);

    public static Vector512<float> Load(ref readonly float source, int offset) =>
        Vector512.LoadUnsafe(in source, (nuint)offset);

    public static void Store(Vector512<float> value, ref float target, int offset) =>
        value.StoreUnsafe(ref target, (nuint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> MultiplyAdd(Vector512<float> a, Vector512<float> b, Vector512<float> addend) =>
        Vector512.FusedMultiplyAdd(a, b, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> IfLess(
        Vector512<float> a, Vector512<float> b, Vector512<float> then, Vector512<float> otherwise) =>
        Vector512.ConditionalSelect(Vector512.LessThan(a, b), then, otherwise);
}

/// <summary>The runtime's own choice of width: 256 bits with AVX2, and otherwise 128.</summary>
internal readonly struct NativeLanes : ILanes<Vector<float>>
{
    public static int Count => Vector<float>.Count;

    public static Vector<float> Broadcast(float value) => new(value);

    public static Vector<float> Load(ref readonly float source, int offset) =>
        Vector.LoadUnsafe(in source, (nuint)offset);

    public static void Store(Vector<float> value, ref float target, int offset) =>
        value.StoreUnsafe(ref target, (nuint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> MultiplyAdd(Vector<float> a, Vector<float> b, Vector<float> addend) =>
        Vector.FusedMultiplyAdd(a, b, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> IfLess(Vector<float> a, Vector<float> b, Vector<float> then, Vector<float> otherwise) =>
        Vector.ConditionalSelect(Vector.LessThan(a, b), then, otherwise);
}
