using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Spectra;

namespace TexCluster.Synthesis.Scoring.Measures;

/// <summary>The spectrum of a plane that is padded with zeros, for correlations. It serves one thread.</summary>
internal sealed class PaddedSpectrum
{
    private readonly RealFourier2D fourier;
    private readonly float[] grid, real, imaginary, otherReal, otherImaginary;
    private readonly double scale;

    /// <param name="least">The padded plane is at least this large.</param>
    public PaddedSpectrum(double[] plane, int width, Size least)
    {
        fourier = RealFourier2D.For(new Size(PowerOfTwo(least.Width), PowerOfTwo(least.Height)));
        grid = new float[Size.Area];
        (real, imaginary) = (new float[fourier.Frequencies], new float[fourier.Frequencies]);
        (otherReal, otherImaginary) = (new float[real.Length], new float[real.Length]);
        scale = Transform(plane, width, real, imaginary);
    }

    public Size Size => fourier.Size;

    /// <summary>Σ plane(p + lag) other(p) at each lag, over <paramref name="unit"/>. The next call reuses it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<float> Correlate(double[] other, int width, out double unit)
    {
        unit = scale * Transform(other, width, otherReal, otherImaginary);
        for (var i = 0; i < real.Length; i++)
        {
            var (a, b) = (otherReal[i], otherImaginary[i]);
            otherReal[i] = (real[i] * a) + (imaginary[i] * b);
            otherImaginary[i] = (imaginary[i] * a) - (real[i] * b);
        }

        fourier.Inverse(otherReal, otherImaginary, grid);
        return grid;
    }

    private static int PowerOfTwo(int least) => (int)BitOperations.RoundUpToPowerOf2((uint)least);

    /// <summary>Returns the peak by which it divided the plane, so that no product overflows a float.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Transform(double[] plane, int width, float[] toReal, float[] toImaginary)
    {
        var peak = double.Epsilon;
        foreach (var value in plane)
        {
            peak = Math.Max(peak, Math.Abs(value));
        }

        Array.Clear(grid);
        for (var i = 0; i < plane.Length; i++)
        {
            grid[(i / width * Size.Width) + (i % width)] = (float)(plane[i] / peak);
        }

        fourier.Forward(grid, toReal, toImaginary);
        return peak;
    }
}
