using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Spectra;

namespace TexCluster.Imaging.Pyramids;

/// <summary>The frequencies that a frame passes, as indices into the image's half spectrum and into its own.</summary>
internal sealed record Passband(Size Size, int[] InImage, int[] InFrame);

/// <summary>
/// One frame of a pyramid. A spectrum here is one plane's half spectrum: the real parts, then the imaginary ones. A
/// band is the same for the frequencies of the passband alone.
/// </summary>
/// <param name="gains">Over the passband. They include the factor by which subsampling keeps the energy.</param>
/// <param name="isOdd">Whether the gains change sign with the frequency, so that a real filter is i times them.</param>
internal sealed class FrameFilter(Passband passband, float[] gains, bool isOdd, Size image)
{
    /// <summary>The image's pixels for each of the frame's.</summary>
    private readonly float subsampling = (float)((double)image.Area / passband.Size.Area);

    public Size Size => passband.Size;

    public int BandLength => 2 * gains.Length;

    /// <summary>Coefficients over this are in the image's own units, and so comparable between sizes.</summary>
    public float Unit => MathF.Sqrt(subsampling);

    private int HalfArea => ((Size.Width / 2) + 1) * Size.Height;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Analyse(ReadOnlySpan<float> spectrum, Span<float> coefficients)
    {
        var (half, own) = (spectrum.Length / 2, HalfArea);
        var rented = ArrayPool<float>.Shared.Rent(2 * own);
        var filtered = rented.AsSpan(0, 2 * own);
        filtered.Clear();
        var (from, to) = (passband.InImage, passband.InFrame);
        for (var k = 0; k < gains.Length; k++)
        {
            var (real, imaginary) = (gains[k] * spectrum[from[k]], gains[k] * spectrum[half + from[k]]);
            (filtered[to[k]], filtered[own + to[k]]) = isOdd ? (-imaginary, real) : (real, imaginary);
        }

        RealFourier2D.For(Size).Inverse(filtered[..own], filtered[own..], coefficients);
        ArrayPool<float>.Shared.Return(rented);
    }

    /// <summary>The adjoint of <see cref="Analyse"/>: what the coefficients add to the image's spectrum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Synthesize(ReadOnlySpan<float> coefficients, Span<float> band)
    {
        var own = HalfArea;
        var spectrum = ArrayPool<float>.Shared.Rent(2 * own);
        RealFourier2D.For(Size).Forward(coefficients, spectrum.AsSpan(0, own), spectrum.AsSpan(own, own));
        var from = passband.InFrame;
        for (var k = 0; k < gains.Length; k++)
        {
            var gain = gains[k] * subsampling;
            var (real, imaginary) = (gain * spectrum[from[k]], gain * spectrum[own + from[k]]);
            (band[k], band[gains.Length + k]) = isOdd ? (imaginary, -real) : (real, imaginary);
        }

        ArrayPool<float>.Shared.Return(spectrum);
    }

    /// <summary>Adds a multiple of a band to the image's spectrum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add<T>(ReadOnlySpan<T> band, float factor, Span<float> spectrum)
        where T : INumberBase<T>
    {
        var (half, to) = (spectrum.Length / 2, passband.InImage);
        for (var k = 0; k < to.Length; k++)
        {
            spectrum[to[k]] += factor * float.CreateTruncating(band[k]);
            spectrum[half + to[k]] += factor * float.CreateTruncating(band[to.Length + k]);
        }
    }
}
