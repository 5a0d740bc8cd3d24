using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TexCluster.Transport.Numerics;

/// <summary>
/// Arithmetic on the rows of matrices. The vectors are 256 bits on every machine, which emulates them if it must, so
/// that sums are taken in one order.
/// </summary>
internal static class Rows
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var left = Wide(a);
        var right = Wide(b[..a.Length]);
        var sums = Vector256<double>.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            sums += left[i] * right[i];
        }

        var sum = sums[0] + sums[1] + (sums[2] + sums[3]);
        for (var i = left.Length * Vector256<double>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Dot(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        var left = Wide(a);
        var right = Wide(b[..a.Length]);
        var sums = Vector256<float>.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            sums += left[i] * right[i];
        }

        var half = sums.GetLower() + sums.GetUpper();
        var sum = half[0] + half[1] + (half[2] + half[3]);
        for (var i = left.Length * Vector256<float>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    public static float SquaredNorm(ReadOnlySpan<float> row) => Dot(row, row);

    /// <summary>target += scale × source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled<T>(Span<T> target, ReadOnlySpan<T> source, T scale)
        where T : unmanaged, System.Numerics.INumber<T>
    {
        var from = Wide(source);
        var to = MemoryMarshal.Cast<T, Vector256<T>>(target[..source.Length]);
        for (var i = 0; i < from.Length; i++)
        {
            to[i] += from[i] * scale;
        }

        for (var i = from.Length * Vector256<T>.Count; i < source.Length; i++)
        {
            target[i] += source[i] * scale;
        }
    }

    /// <summary>target = scale × (point − centre).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Centre(ReadOnlySpan<float> point, ReadOnlySpan<float> centre, float scale, Span<float> target)
    {
        var from = Wide(point);
        var less = Wide(centre);
        var to = MemoryMarshal.Cast<float, Vector256<float>>(target);
        for (var i = 0; i < from.Length; i++)
        {
            to[i] = (from[i] - less[i]) * scale;
        }

        for (var i = from.Length * Vector256<float>.Count; i < point.Length; i++)
        {
            target[i] = (point[i] - centre[i]) * scale;
        }
    }

    /// <summary>A Givens rotation: (a, b) becomes (cos·a − sin·b, sin·a + cos·b).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Rotate(Span<double> a, Span<double> b, double cos, double sin)
    {
        var left = MemoryMarshal.Cast<double, Vector256<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector256<double>>(b);
        for (var i = 0; i < left.Length; i++)
        {
            (left[i], right[i]) = ((left[i] * cos) - (right[i] * sin), (left[i] * sin) + (right[i] * cos));
        }

        for (var i = left.Length * Vector256<double>.Count; i < a.Length; i++)
        {
            (a[i], b[i]) = ((a[i] * cos) - (b[i] * sin), (a[i] * sin) + (b[i] * cos));
        }
    }

    public static float[] ToSingle(ReadOnlySpan<double> row)
    {
        var rounded = new float[row.Length];
        for (var i = 0; i < row.Length; i++)
        {
            rounded[i] = (float)row[i];
        }

        return rounded;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector256<T>> Wide<T>(ReadOnlySpan<T> row)
        where T : unmanaged => MemoryMarshal.Cast<T, Vector256<T>>(row);
}
