using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Spectra;
using TexCluster.Transport.Gaussians;

namespace TexCluster.Synthesis.Scoring.Measures;

/// <summary>
/// The transport distance between two images' stationary Gaussian models (Ferradans et al., section 3.1), as an RMS
/// over samples. Spectra are means over tiles (Welch 1967). So sizes may differ, and two realizations of one texture
/// are close, which their raw spectra are not.
/// </summary>
internal static class GaussianDistance
{
    private const int TileSide = 32;

    public static double Between(Levels a, Levels b)
    {
        var tile = new Size(
            Math.Min(TileSide, Math.Min(a.Width, b.Width)), Math.Min(TileSide, Math.Min(a.Height, b.Height)));
        var fourier = RealFourier2D.For(tile);
        var (first, second) = (Covariances(a, fourier), Covariances(b, fourier));
        var squared = Enumerable.Range(0, a.Channels)
            .Select(channel => a.Mean(channel) - b.Mean(channel))
            .Sum(gap => gap * gap);
        for (var at = 0; at < first.Length; at++)
        {
            // A frequency also stands for its mirror, unless that is in the half spectrum too.
            var copies = 2 * (at % fourier.HalfWidth) % tile.Width == 0 ? 1 : 2;
            squared += copies * HermitianCovariance.Of(first[at]).SquaredDistanceTo(HermitianCovariance.Of(second[at]));
        }

        return Math.Sqrt(squared / a.Channels);
    }

    /// <summary>The channels' covariance at each frequency. Over all frequencies they sum to that of a pixel.</summary>
    private static Complex[][,] Covariances(Levels image, RealFourier2D fourier)
    {
        var (tile, channels) = (fourier.Size, Enumerable.Range(0, image.Channels).ToArray());
        var (lefts, tops) = (Starts(image.Width, tile.Width), Starts(image.Height, tile.Height));
        var window = Window(tile, lefts.Length * tops.Length);
        var means = Array.ConvertAll(channels, image.Mean);
        var real = Array.ConvertAll(channels, _ => new float[fourier.Frequencies]);
        var imaginary = Array.ConvertAll(channels, _ => new float[fourier.Frequencies]);
        var sums = Array.ConvertAll(real[0], _ => new Complex[image.Channels, image.Channels]);
        var plane = new float[tile.Area];
        foreach (var (left, top) in tops.SelectMany(top => lefts.Select(left => (left, top))))
        {
            foreach (var channel in channels)
            {
                for (var i = 0; i < plane.Length; i++)
                {
                    var level = image.Row(channel, top + (i / tile.Width))[left + (i % tile.Width)];
                    plane[i] = (float)((level - means[channel]) * window[i]);
                }

                fourier.Forward(plane, real[channel], imaginary[channel]);
            }

            AddProducts(real, imaginary, sums);
        }

        return sums;
    }

    /// <summary>Tiles overlap by half.</summary>
    private static int[] Starts(int length, int side) =>
        [.. Enumerable.Range(0, length - side + 1).Where(start => start % Math.Max(1, side / 2) == 0)];

    /// <summary>A sine window, whose squares sum to a constant over tiles that overlap by half.</summary>
    private static double[] Window(Size tile, int tiles)
    {
        static double Sine(int i, int side) => UnitCircle.At((2 * i) + 1, 4 * side).Sin;
        var window = Enumerable.Range(0, (int)tile.Area)
            .Select(i => Sine(i % tile.Width, tile.Width) * Sine(i / tile.Width, tile.Height))
            .ToArray();
        var norm = Math.Sqrt(window.Sum(value => value * value) * tile.Area * tiles);
        return Array.ConvertAll(window, value => value / norm);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProducts(float[][] real, float[][] imaginary, Complex[][,] sums)
    {
        for (var i = 0; i < real.Length; i++)
        {
            for (var j = 0; j < real.Length; j++)
            {
                for (var at = 0; at < sums.Length; at++)
                {
                    sums[at][i, j] +=
                        new Complex(real[i][at], imaginary[i][at]) * new Complex(real[j][at], -imaginary[j][at]);
                }
            }
        }
    }
}
