using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Faces;

/// <summary>Replaces a raster's NaNs with values that neither hide a groove beside them nor make one.</summary>
internal static class Gaps
{
    public static void Close(Raster raster)
    {
        // The groove filter reaches two pixels along a groove.
        Extend(raster);
        Extend(raster);
        Bridge(raster);
    }

    /// <summary>Gives each NaN the mean of its neighbours, so that a joint is deep right up to a hole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Extend(Raster raster)
    {
        var (before, width) = ((float[])raster.Values.Clone(), raster.Width);
        for (var i = 0; i < before.Length; i++)
        {
            if (float.IsNaN(before[i]))
            {
                var (sum, count) = (0f, 0);
                foreach (var next in (ReadOnlySpan<int>)[i - width, i - 1, i + 1, i + width])
                {
                    if ((uint)next < before.Length && !float.IsNaN(before[next])
                        && Math.Abs((next % width) - (i % width)) <= 1)
                    {
                        sum += before[next];
                        count++;
                    }
                }

                raster.Values[i] = count > 0 ? sum / count : float.NaN;
            }
        }
    }

    /// <summary>Gives each NaN the mean of the least square around it that has any value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Bridge(Raster raster)
    {
        const int Side = 8;
        var coarse = new Raster((raster.Width + Side - 1) / Side, (raster.Height + Side - 1) / Side, false, false);
        var counts = new int[coarse.Values.Length];
        for (var y = 0; y < raster.Height; y++)
        {
            var row = raster.Row(y);
            for (int x = 0, first = y / Side * coarse.Width; x < row.Length; x++)
            {
                if (!float.IsNaN(row[x]))
                {
                    coarse.Values[first + (x / Side)] += row[x];
                    counts[first + (x / Side)]++;
                }
            }
        }

        for (var i = 0; i < counts.Length; i++)
        {
            coarse.Values[i] = counts[i] > 0 ? coarse.Values[i] / counts[i] : counts.Length > 1 ? float.NaN : 0;
        }

        if (counts.Length > 1 && counts.Contains(0))
        {
            Bridge(coarse);
        }

        for (var y = 0; y < raster.Height; y++)
        {
            Span<float> row = raster.Row(y), means = coarse.Row(y / Side);
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = float.IsNaN(row[x]) ? means[x / Side] : row[x];
            }
        }
    }
}
