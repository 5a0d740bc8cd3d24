using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Tiff;

/// <summary>
/// Replaces samples by their differences from the pixel on the left (TIFF 6.0, section 14). Floats are first split
/// into planes of bytes, highest first (Adobe's TIFF Technical Note 3).
/// </summary>
internal static class TiffPredictor
{
    /// <summary>The value of the Predictor field.</summary>
    public static int CodeOf(SampleType type) => type == SampleType.Float32 ? 3 : 2;

    public static void Apply(ReadOnlySpan<byte> row, PixelFormat format, Span<byte> predicted)
    {
        if (format.SampleType == SampleType.Float32)
        {
            SplitIntoPlanes(row, predicted);
        }
        else
        {
            row.CopyTo(predicted);
        }

        if (format.SampleType == SampleType.UInt16)
        {
            Difference(MemoryMarshal.Cast<byte, ushort>(predicted), format.Channels);
        }
        else
        {
            Difference(predicted, format.Channels);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SplitIntoPlanes(ReadOnlySpan<byte> row, Span<byte> planes)
    {
        var words = MemoryMarshal.Cast<byte, uint>(row);
        for (var plane = 0; plane < sizeof(uint); plane++)
        {
            var target = planes.Slice(plane * words.Length, words.Length);
            for (var i = 0; i < words.Length; i++)
            {
                target[i] = (byte)(words[i] >> (24 - (8 * plane)));
            }
        }
    }

    /// <summary>From the right, so that each sample is read before it is replaced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Difference<T>(Span<T> samples, int step)
        where T : unmanaged, IBinaryInteger<T>
    {
        var end = samples.Length;
        for (; end - Vector<T>.Count >= step; end -= Vector<T>.Count)
        {
            var start = end - Vector<T>.Count;
            (new Vector<T>(samples[start..]) - new Vector<T>(samples[(start - step)..])).CopyTo(samples[start..]);
        }

        for (var i = end - 1; i >= step; i--)
        {
            samples[i] -= samples[i - step];
        }
    }
}
