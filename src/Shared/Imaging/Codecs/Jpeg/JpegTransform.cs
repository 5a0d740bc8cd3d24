using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Imaging.Spectra;
using static TexCluster.Imaging.Codecs.Jpeg.JpegTables;
using Row = System.Runtime.Intrinsics.Vector256<float>;

namespace TexCluster.Imaging.Codecs.Jpeg;

/// <summary>Turns 8x8 pixels into quantized cosine coefficients of Y, Cb and Cr (ITU-T T.81, A.3; T.871).</summary>
/// <remarks>
/// A vector is one row of a block on every processor, and nothing is fused or summed across lanes, so the result is the
/// same with any instruction set.
/// </remarks>
internal sealed class JpegTransform
{
    private const float RedWeight = 0.299f;
    private const float BlueWeight = 0.114f;
    private const int MidGrey = 128;

    /// <summary>For each position, the cosine of each frequency there.</summary>
    private readonly float[] cosines = new float[BlockLength];
    private readonly float[] reciprocalSteps = new float[BlockLength];
    private readonly Row[] spectra = new Row[3 * Side];

    public JpegTransform()
    {
        for (var i = 0; i < BlockLength; i++)
        {
            var (position, frequency) = Math.DivRem(i, Side);
            cosines[i] = CosineBasis.At(frequency, position, Side);
            reciprocalSteps[i] = 1f / Steps[i];
        }
    }

    /// <param name="pixels">From the block's first sample on, in rows of <paramref name="stride"/> bytes.</param>
    /// <param name="coefficients">Receives one block for each channel, row by row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ReadOnlySpan<byte> pixels, int stride, int channels, Span<int> coefficients)
    {
        for (var channel = 0; channel < channels; channel++)
        {
            Cosine(pixels[channel..], stride, channels, spectra.AsSpan(channel * Side, Side));
        }

        // Both steps are linear, so colour can be converted after the transform, where it is in vectors.
        for (var v = 0; v < Side && channels == 3; v++)
        {
            var (red, green, blue) = (spectra[v], spectra[Side + v], spectra[(2 * Side) + v]);
            var luma = green + ((red - green) * RedWeight) + ((blue - green) * BlueWeight);
            spectra[v] = luma;
            spectra[Side + v] = (blue - luma) * (0.5f / (1 - BlueWeight));
            spectra[(2 * Side) + v] = (red - luma) * (0.5f / (1 - RedWeight));
        }

        var scales = MemoryMarshal.Cast<float, Row>(reciprocalSteps.AsSpan());
        var quantized = MemoryMarshal.Cast<int, Vector256<int>>(coefficients);
        for (var row = 0; row < channels * Side; row++)
        {
            quantized[row] = Vector256.ConvertToInt32(Vector256.Round(spectra[row] * scales[row % Side]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cosine(ReadOnlySpan<byte> samples, int stride, int step, Span<Row> spectrum)
    {
        var basis = MemoryMarshal.Cast<float, Row>(cosines.AsSpan())[..Side];
        Span<Row> rows = stackalloc Row[Side];
        for (var y = 0; y < Side; y++)
        {
            var row = samples[(y * stride)..];
            var sum = Row.Zero;
            for (var x = 0; x < Side; x++)
            {
                sum += basis[x] * (row[x * step] - MidGrey);
            }

            rows[y] = sum;
        }

        // Even frequencies are symmetric about the block's middle, and odd ones antisymmetric.
        for (var v = 0; v < Side; v += 2)
        {
            var (even, odd) = (Row.Zero, Row.Zero);
            for (var y = 0; y < Side / 2; y++)
            {
                even += (rows[y] + rows[Side - 1 - y]) * cosines[(y * Side) + v];
                odd += (rows[y] - rows[Side - 1 - y]) * cosines[(y * Side) + v + 1];
            }

            (spectrum[v], spectrum[v + 1]) = (even, odd);
        }
    }
}
