using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TexCluster.Transport.Numerics;

/// <summary>
/// The quick minimum, maximum and truncation of x86, on every processor. .NET's "native" forms differ on Arm for zeros
/// of unlike sign, for NaN and beyond the range of an integer, and its exact forms take several instructions on x86.
/// </summary>
/// <remarks>
/// <c>Min</c> is <c>a &lt; b ? a : b</c> and <c>Max</c> is <c>a &gt; b ? a : b</c>, so a tie or a NaN gives the second.
/// <c>Truncate</c> gives <see cref="int.MinValue"/> for whatever does not fit.
/// </remarks>
internal static class PortableLanes
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const float IntegerLimit = 1L << 31;

    [MethodImpl(Inline)]
    public static float Min(float a, float b) => Sse2.IsSupported ? float.MinNative(a, b) : a < b ? a : b;

    [MethodImpl(Inline)]
    public static Vector128<float> Min(Vector128<float> a, Vector128<float> b) =>
        Sse2.IsSupported ? Vector128.MinNative(a, b) : Vector128.ConditionalSelect(Vector128.LessThan(a, b), a, b);

    [MethodImpl(Inline)]
    public static Vector256<float> Min(Vector256<float> a, Vector256<float> b) =>
        Sse2.IsSupported ? Vector256.MinNative(a, b) : Vector256.ConditionalSelect(Vector256.LessThan(a, b), a, b);

    [MethodImpl(Inline)]
    public static Vector<float> Min(Vector<float> a, Vector<float> b) =>
        Sse2.IsSupported ? Vector.MinNative(a, b) : Vector.ConditionalSelect(Vector.LessThan(a, b), a, b);

    [MethodImpl(Inline)]
    public static float Max(float a, float b) => Sse2.IsSupported ? float.MaxNative(a, b) : a > b ? a : b;

    [MethodImpl(Inline)]
    public static Vector128<float> Max(Vector128<float> a, Vector128<float> b) =>
        Sse2.IsSupported ? Vector128.MaxNative(a, b) : Vector128.ConditionalSelect(Vector128.GreaterThan(a, b), a, b);

    [MethodImpl(Inline)]
    public static Vector256<float> Max(Vector256<float> a, Vector256<float> b) =>
        Sse2.IsSupported ? Vector256.MaxNative(a, b) : Vector256.ConditionalSelect(Vector256.GreaterThan(a, b), a, b);

    [MethodImpl(Inline)]
    public static Vector<float> Max(Vector<float> a, Vector<float> b) =>
        Sse2.IsSupported ? Vector.MaxNative(a, b) : Vector.ConditionalSelect(Vector.GreaterThan(a, b), a, b);

    [MethodImpl(Inline)]
    public static int Truncate(float value) => Sse2.IsSupported
        ? float.ConvertToIntegerNative<int>(value)
        : Math.Abs(value) < IntegerLimit ? (int)value : int.MinValue;

    [MethodImpl(Inline)]
    public static Vector128<int> Truncate(Vector128<float> values) => Sse2.IsSupported
        ? Vector128.ConvertToInt32Native(values)
        : Vector128.ConditionalSelect(
            Vector128.LessThan(Vector128.Abs(values), Vector128.Create(IntegerLimit)).AsInt32(),
            Vector128.ConvertToInt32(values),
            Vector128.Create(int.MinValue));

    [MethodImpl(Inline)]
    public static Vector256<int> Truncate(Vector256<float> values) => Sse2.IsSupported
        ? Vector256.ConvertToInt32Native(values)
        : Vector256.ConditionalSelect(
            Vector256.LessThan(Vector256.Abs(values), Vector256.Create(IntegerLimit)).AsInt32(),
            Vector256.ConvertToInt32(values),
            Vector256.Create(int.MinValue));

    [MethodImpl(Inline)]
    public static Vector<int> Truncate(Vector<float> values) => Sse2.IsSupported
        ? Vector.ConvertToInt32Native(values)
        : Vector.ConditionalSelect(
            Vector.LessThan(Vector.Abs(values), Vector.Create(IntegerLimit)),
            Vector.ConvertToInt32(values),
            Vector.Create(int.MinValue));
}
