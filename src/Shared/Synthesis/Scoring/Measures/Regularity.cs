using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Scoring.Measures;

/// <summary>How strongly a picture repeats over long distances, as brickwork and weaves do.</summary>
internal static class Regularity
{
    private const int NearLag = 64;

    private const int FarLag = 128;

    /// <summary>The autocorrelation from which an exemplar counts as regular.</summary>
    private const double Regular = 0.35;

    /// <summary>Changes slower than a Gaussian of this deviation, in pixels, are taken to be lighting.</summary>
    private const int LightingScale = 12;

    private const int LightingReach = 4 * LightingScale;

    /// <summary>A variance, in squared levels, that is only rounding.</summary>
    private const double FlatVariance = 1e-9;

    private static readonly double[] LightingWeights =
    [
        .. Enumerable.Range(0, LightingReach + 1)
            .Select(offset => PortableMath.Exp(-0.5 * offset * offset / (LightingScale * LightingScale))),
    ];

    /// <summary>Null where the exemplar is irregular, or the output is too small to show a lag.</summary>
    /// <param name="shrink">How many pixels of the original one pixel of these spans.</param>
    public static double? Ratio(Levels exemplar, Func<Levels> output, int shrink = 1) =>
        Of(exemplar, shrink) is >= Regular and var regularity ? Of(output(), shrink) / regularity : null;

    /// <summary>The highest autocorrelation at a long lag that leaves over a quarter of the image in overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double? Of(Levels image, int shrink = 1)
    {
        var (width, height) = (image.Width, image.Height);
        var (near, far) = (NearLag / shrink, FarLag / shrink);
        if (width * height == 0 || (width * width) + (height * height) < near * near)
        {
            return null;
        }

        var detail = WithoutLighting(image, shrink);
        var spectrum = new PaddedSpectrum(detail, width, new Size(width + far, height + far));
        var products = spectrum.Correlate(detail, width, out var unit);
        var variance = Math.Max(unit * products[0] / (width * height), FlatVariance);

        double? peak = null;
        for (var dy = 0; dy <= Math.Min(far, height); dy++)
        {
            for (var dx = -far; dx <= far; dx++)
            {
                var overlap = (width - Math.Abs(dx)) * (height - dy);
                var squared = (dx * dx) + (dy * dy);
                if (squared >= near * near && squared <= far * far && 4 * overlap > width * height)
                {
                    var sum = unit * products[(dy * spectrum.Size.Width) + (dx & (spectrum.Size.Width - 1))];
                    peak = Math.Max(peak ?? 0, sum / overlap / variance);
                }
            }
        }

        return peak;
    }

    private static double[] WithoutLighting(Levels image, int shrink)
    {
        var grey = image.CentredGrey();
        var lighting = BlurAndTranspose(BlurAndTranspose(grey, image.Width, shrink), image.Height, shrink);
        for (var i = 0; i < grey.Length; i++)
        {
            grey[i] -= lighting[i];
        }

        return grey;
    }

    /// <summary>Gaussian means down the columns, over those rows that exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] BlurAndTranspose(double[] values, int width, int shrink)
    {
        var (height, reach) = (values.Length / width, LightingReach / shrink);
        var blurred = new double[values.Length];
        var sums = new double[width];
        for (var y = 0; y < height; y++)
        {
            Array.Clear(sums);
            var total = 0.0;
            for (var near = Math.Max(0, y - reach); near <= Math.Min(height - 1, y + reach); near++)
            {
                var weight = LightingWeights[shrink * Math.Abs(near - y)];
                var row = values.AsSpan(near * width, sums.Length);
                total += weight;
                for (var x = 0; x < sums.Length; x++)
                {
                    sums[x] += weight * row[x];
                }
            }

            for (var x = 0; x < width; x++)
            {
                blurred[(x * height) + y] = sums[x] / total;
            }
        }

        return blurred;
    }
}
