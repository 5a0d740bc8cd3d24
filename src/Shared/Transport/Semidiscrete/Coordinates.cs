using System.Numerics;
using System.Runtime.CompilerServices;

namespace TexCluster.Transport.Semidiscrete;

/// <summary>Arithmetic on single points, with the same bits at any vector width.</summary>
internal static class Coordinates
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract(ReadOnlySpan<float> point, ReadOnlySpan<float> origin, Span<float> difference)
    {
        var k = 0;
        for (; k <= point.Length - Vector<float>.Count; k += Vector<float>.Count)
        {
            (new Vector<float>(point[k..]) - new Vector<float>(origin[k..])).CopyTo(difference[k..]);
        }

        for (; k < point.Length; k++)
        {
            difference[k] = point[k] - origin[k];
        }
    }

    /// <summary>Adds a multiple of a point to a sum.</summary>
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
}
