using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Pyramids;
using TexCluster.Imaging.Spectra;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>
/// Goes between an image's pixels, its channels' spectra, and their frames. Each is a "point" a channel.
/// </summary>
internal static class Planes
{
    /// <param name="periodic">Whether to take the periodic component first, as an exemplar's borders need.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Points Spectra(ReadOnlySpan<float> pixels, Size size, int channels, bool periodic = false)
    {
        var fourier = RealFourier2D.For(size);
        var half = fourier.HalfWidth * size.Height;
        var (spectra, plane) = (Points.Allocate(channels, 2 * half), new float[size.Area]);
        for (var channel = 0; channel < channels; channel++)
        {
            for (var pixel = 0; pixel < plane.Length; pixel++)
            {
                plane[pixel] = pixels[(pixel * channels) + channel];
            }

            var spectrum = spectra[channel];
            fourier.Forward(periodic ? PeriodicComponent.Of(plane, size) : plane, spectrum[..half], spectrum[half..]);
        }

        return spectra;
    }

    /// <summary>Undoes <see cref="Spectra"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToPixels(Points spectra, Size size, Span<float> pixels)
    {
        var (half, channels, plane) = (spectra.Dimension / 2, spectra.Count, new float[size.Area]);
        for (var channel = 0; channel < channels; channel++)
        {
            RealFourier2D.For(size).Inverse(spectra[channel][..half], spectra[channel][half..], plane);
            for (var pixel = 0; pixel < plane.Length; pixel++)
            {
                pixels[(pixel * channels) + channel] = plane[pixel];
            }
        }
    }

    public static Points Frame(Points spectra, FrameFilter filter)
    {
        var planes = Points.Allocate(spectra.Count, (int)filter.Size.Area);
        for (var channel = 0; channel < planes.Count; channel++)
        {
            filter.Analyse(spectra[channel], planes[channel]);
        }

        return planes;
    }
}
