using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>Measures of a run of numbers.</summary>
internal static class Series
{
    public static T Quantile<T>(IEnumerable<T> values, double share)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        return sorted[(int)(share * (sorted.Length - 1))];
    }

    /// <summary>Adds a multiple of the values to the start of the sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(ReadOnlySpan<float> values, float weight, Span<float> sums)
    {
        var from = MemoryMarshal.Cast<float, Vector128<float>>(values);
        var to = MemoryMarshal.Cast<float, Vector128<float>>(sums)[..from.Length];
        for (var i = 0; i < from.Length; i++)
        {
            to[i] += from[i] * weight;
        }

        for (var i = from.Length * Vector128<float>.Count; i < values.Length; i++)
        {
            sums[i] += values[i] * weight;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Dot(ReadOnlySpan<float> one, ReadOnlySpan<float> other)
    {
        var first = MemoryMarshal.Cast<float, Vector128<float>>(one);
        var second = MemoryMarshal.Cast<float, Vector128<float>>(other)[..first.Length];
        var lanes = Vector128<float>.Zero;
        for (var i = 0; i < first.Length; i++)
        {
            lanes += first[i] * second[i];
        }

        var sum = lanes[0] + lanes[1] + lanes[2] + lanes[3];
        for (var i = first.Length * Vector128<float>.Count; i < one.Length; i++)
        {
            sum += one[i] * other[i];
        }

        return sum;
    }

    /// <summary>The means of as many runs as the target holds, of one channel of interleaved values.</summary>
    public static void Reduce(ReadOnlySpan<float> values, int channel, int channels, Span<float> means)
    {
        var (whole, rest) = Math.DivRem(values.Length / channels, means.Length);
        for (int x = 0, at = channel, owed = rest; x < means.Length; x++, owed += rest)
        {
            var (sum, count) = (0f, owed < means.Length ? whole : whole + 1);
            owed -= (count - whole) * means.Length;
            for (var i = 0; i < count; i++, at += channels)
            {
                sum += values[at];
            }

            means[x] = sum / count;
        }
    }

    /// <summary>The mean under a triangle of that radius. Without a wrap it stops at the ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] Smooth(float[] values, int radius, bool wraps)
    {
        var smooth = new float[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var (sum, weights) = (0f, 0);
            for (var at = i - radius; at <= i + radius; at++)
            {
                var isInside = (uint)at < (uint)values.Length;
                if (isInside || wraps)
                {
                    var weight = radius + 1 - Math.Abs(at - i);
                    sum += weight * values[isInside ? at : (at + values.Length) % values.Length];
                    weights += weight;
                }
            }

            smooth[i] = sum / weights;
        }

        return smooth;
    }
}
