using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TexCluster.Transport.Numerics;

/// <summary>
/// Arithmetic on points and on the rows of matrices, with the same bits at any vector width. Where lanes are summed,
/// the vectors are 256 bits on every machine, which emulates them if it must.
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
        where T : unmanaged, INumber<T>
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

    /// <summary>sum += weight × point, in doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Accumulate(ReadOnlySpan<float> point, double weight, Span<double> sum)
    {
        var k = 0;
        for (; k <= point.Length - Vector<float>.Count; k += Vector<float>.Count)
        {
            Vector.Widen(new Vector<float>(point[k..]), out var low, out var high);
            var upper = sum[(k + Vector<double>.Count)..];
            (new Vector<double>(sum[k..]) + (low * weight)).CopyTo(sum[k..]);
            (new Vector<double>(upper) + (high * weight)).CopyTo(upper);
        }

        for (; k < point.Length; k++)
        {
            sum[k] += point[k] * weight;
        }
    }

    /// <summary>|a − b|², summed in doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double SquaredDistance(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        var sum = 0.0;
        for (var k = 0; k < a.Length; k++)
        {
            var difference = (double)a[k] - b[k];
            sum += difference * difference;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Least(ReadOnlySpan<float> values)
    {
        var whole = MemoryMarshal.Cast<float, Vector<float>>(values);
        var lanes = new Vector<float>(float.PositiveInfinity);
        foreach (var part in whole)
        {
            lanes = PortableLanes.Min(lanes, part);
        }

        var least = float.PositiveInfinity;
        for (var lane = 0; lane < Vector<float>.Count; lane++)
        {
            least = PortableLanes.Min(least, lanes[lane]);
        }

        foreach (var value in values[(whole.Length * Vector<float>.Count)..])
        {
            least = PortableLanes.Min(least, value);
        }

        return least;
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
