using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Spectra;

/// <summary>
/// Moisan's periodic plus smooth decomposition (2011). The periodic component has the image's mean and its Laplacian,
/// but no jump between opposite borders, which would put a cross into the spectrum.
/// </summary>
internal static class PeriodicComponent
{
    public static float[] Of(ReadOnlySpan<float> plane, Size size)
    {
        var fourier = RealFourier2D.For(size);
        var (real, imaginary) = (new float[fourier.Frequencies], new float[fourier.Frequencies]);
        var result = BorderJumps(plane, size);
        fourier.Forward(result, real, imaginary);

        // The smooth component solves Poisson's equation for the jumps, and has no mean.
        var (across, down) = (SecondDifference(size.Width), SecondDifference(size.Height));
        for (int v = 0, at = 0; v < size.Height; v++)
        {
            for (var u = 0; u < fourier.HalfWidth; u++, at++)
            {
                var gain = at == 0 ? 0 : 1 / (across[u] + down[v]);
                real[at] *= gain;
                imaginary[at] *= gain;
            }
        }

        fourier.Inverse(real, imaginary, result);
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = plane[i] - result[i];
        }

        return result;
    }

    private static float[] BorderJumps(ReadOnlySpan<float> plane, Size size)
    {
        var jumps = new float[size.Area];
        for (var y = 0; y < size.Height; y++)
        {
            AddJump(plane, jumps, y * size.Width, ((y + 1) * size.Width) - 1);
        }

        for (var x = 0; x < size.Width; x++)
        {
            AddJump(plane, jumps, x, jumps.Length - size.Width + x);
        }

        return jumps;
    }

    private static void AddJump(ReadOnlySpan<float> plane, float[] jumps, int first, int last)
    {
        jumps[first] += plane[last] - plane[first];
        jumps[last] += plane[first] - plane[last];
    }

    /// <summary>The eigenvalues of the periodic second difference.</summary>
    private static float[] SecondDifference(int length)
    {
        var values = new float[length];
        for (var k = 0; k < length; k++)
        {
            values[k] = (float)((2 * UnitCircle.At(k, length).Cos) - 2);
        }

        return values;
    }
}
