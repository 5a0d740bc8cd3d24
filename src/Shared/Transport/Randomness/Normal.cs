using System.Numerics;
using System.Runtime.CompilerServices;

namespace TexCluster.Transport.Randomness;

/// <summary>
/// Standard normal numbers, a vector at a time. Each is the inverse distribution function of a hash of its position,
/// so any stretch of a stream can be drawn alone. They have 24 random bits, and so lie within ±5.4.
/// </summary>
internal static class Normal
{
    /// <summary>
    /// M. Giles, Approximating the erfinv function: erfinv(x) / x in w − 2.5, for w = −ln(1 − x²) &lt; 5.
    /// </summary>
    private static ReadOnlySpan<float> Centre =>
    [
        2.81022636e-08f, 3.43273939e-07f, -3.5233877e-06f, -4.39150654e-06f, 0.00021858087f, -0.00125372503f,
        -0.00417768164f, 0.246640727f, 1.50140941f,
    ];

    /// <summary>The same in √w − 3, for larger w.</summary>
    private static ReadOnlySpan<float> Tails =>
    [
        -0.000200214257f, 0.000100950558f, 0.00134934322f, -0.00367342844f, 0.00573950773f, -0.0076224613f,
        0.00943887047f, 1.00167406f, 2.83297682f,
    ];

    /// <summary>Draws the numbers at consecutive positions of a stream, which repeats after 2³² of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(Rng rng, uint first, Span<float> values)
    {
        var width = Vector<float>.Count;
        if (values.Length < width)
        {
            Span<float> whole = stackalloc float[width];
            Draw(rng, first).CopyTo(whole);
            whole[..values.Length].CopyTo(values);
            return;
        }

        for (var i = 0; i < values.Length; i += width)
        {
            var at = Math.Min(i, values.Length - width);
            Draw(rng, first + (uint)at).CopyTo(values[at..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Draw(Rng rng, uint first)
    {
        var bits = Mix(Vector<uint>.Indices + new Vector<uint>(first + (uint)rng.Key));
        bits = Mix(bits ^ new Vector<uint>((uint)(rng.Key >> 32)));

        // An odd multiple of 2⁻²⁴ in (−1, 1).
        var x = Vector.ConvertToSingle((Vector.AsVectorInt32(bits) >> 7) | Vector<int>.One) * (1f / (1 << 24));
        var w = -Log((Vector<float>.One - x) * (Vector<float>.One + x));
        var ratio = Polynomial(Centre, w - new Vector<float>(2.5f));
        var isCentral = Vector.LessThan(w, new Vector<float>(5));
        if (Vector.AnyWhereAllBitsSet(~isCentral))
        {
            var tail = Polynomial(Tails, Vector.SquareRoot(w) - new Vector<float>(3));
            ratio = Vector.ConditionalSelect(isCentral, ratio, tail);
        }

        return ratio * x * 1.41421356f;
    }

    /// <summary>The finalizer of MurmurHash3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Mix(Vector<uint> bits)
    {
        bits = (bits ^ (bits >>> 16)) * 0x85EBCA6B;
        bits = (bits ^ (bits >>> 13)) * 0xC2B2AE35;
        return bits ^ (bits >>> 16);
    }

    /// <summary>The series of <see cref="Numerics.PortableMath.Log"/>, as far as a float needs it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Log(Vector<float> x)
    {
        const int RootHalf = 0x3F3504F3, MantissaBits = 23;
        var twos = (Vector.AsVectorInt32(x) - new Vector<int>(RootHalf)) >> MantissaBits;
        var mantissa = Vector.AsVectorSingle(Vector.AsVectorInt32(x) - (twos << MantissaBits));
        var ratio = (mantissa - Vector<float>.One) / (mantissa + Vector<float>.One);
        var square = ratio * ratio;
        var series =
            (((((square * (2f / 7)) + new Vector<float>(2f / 5)) * square) + new Vector<float>(2f / 3)) * square)
            + new Vector<float>(2);
        return (Vector.ConvertToSingle(twos) * 0.693147181f) + (ratio * series);
    }

    /// <summary>Of nine coefficients, the highest power first. Estrin's order keeps the chain of steps short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Polynomial(ReadOnlySpan<float> c, Vector<float> x)
    {
        var (square, fourth) = (x * x, x * x * (x * x));
        var high = Vector.FusedMultiplyAdd(Line(c[1], c[2], x), square, Line(c[3], c[4], x));
        var low = Vector.FusedMultiplyAdd(Line(c[5], c[6], x), square, Line(c[7], c[8], x));
        return Vector.FusedMultiplyAdd(Vector.FusedMultiplyAdd(new Vector<float>(c[0]), fourth, high), fourth, low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Line(float slope, float height, Vector<float> x) =>
        Vector.FusedMultiplyAdd(new Vector<float>(slope), x, new Vector<float>(height));
}
