using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Spectra;

namespace TexCluster.Synthesis.Methods.Gaussian;

/// <summary>
/// The kernel of a sample's spot noise at one period: its periodic component, less its mean, under a smooth window
/// (Ferradans et al., section 2.3). Only its rows are transformed, since the rest of the period is zero.
/// </summary>
/// <param name="Marginals">One for each channel.</param>
/// <param name="Real">For each channel, the half spectra of the rows.</param>
internal sealed record Spot(Marginal[] Marginals, float[][] Real, float[][] Imaginary)
{
    public static Spot Of(Image sample, Size period, GaussianLook look)
    {
        var planes = ChannelPlanes.Of(sample);
        var across = Window(sample.Width, period.Width, look.Taper);
        var down = Window(sample.Height, period.Height, look.Taper);
        var extent = period with { Height = Math.Min(sample.Height, period.Height) };
        var fourier = RealFourier2D.For(period).Rows;
        var spot = new Spot(
            Array.ConvertAll(planes, Marginal.Of), new float[planes.Length][], new float[planes.Length][]);
        var rows = new float[extent.Area];
        for (var channel = 0; channel < planes.Length; channel++)
        {
            foreach (ref var value in planes[channel].AsSpan())
            {
                value -= spot.Marginals[channel].Mean;
            }

            Wrap(PeriodicComponent.Of(planes[channel], sample.Size), across, down, extent, rows);
            spot.Real[channel] = new float[fourier.HalfWidth * extent.Height];
            spot.Imaginary[channel] = new float[fourier.HalfWidth * extent.Height];
            fourier.Forward(rows, spot.Real[channel], spot.Imaginary[channel]);
        }

        return spot;
    }

    /// <summary>Of unit energy, which is the 1/√N of spot noise. A side that equals the period has no edge.</summary>
    private static float[] Window(int length, int period, float taper)
    {
        var window = new float[length];
        var energy = 0.0;
        for (var i = 0; i < length; i++)
        {
            var rise = length == period ? 1 : Math.Min(1, (Math.Min(i, length - 1 - i) + 0.5f) / (taper * length));
            window[i] = rise * rise * (3 - (2 * rise));
            energy += window[i] * window[i];
        }

        return Array.ConvertAll(window, value => (float)(value / Math.Sqrt(energy)));
    }

    /// <summary>A spot larger than the period wraps onto itself, which samples its whole spectrum coarsely.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Wrap(float[] plane, float[] across, float[] down, Size extent, float[] rows)
    {
        Array.Clear(rows);
        for (var y = 0; y < down.Length; y++)
        {
            var row = rows.AsSpan(y % extent.Height * extent.Width, extent.Width);
            for (int x = 0, at = 0; x < across.Length; x++, at = at + 1 == row.Length ? 0 : at + 1)
            {
                row[at] += plane[(y * across.Length) + x] * across[x] * down[y];
            }
        }
    }
}
