using System.Runtime.CompilerServices;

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
