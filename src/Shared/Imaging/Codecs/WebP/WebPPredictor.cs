using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.WebP;

/// <summary>
/// Takes green from red and blue, and then from each pixel the mean of those to its left and above (RFC 9649, section
/// 3.5). A pixel is a word of green, red, blue and alpha, from the lowest byte up, which is the order of coding.
/// </summary>
internal sealed class WebPPredictor(int width, PixelFormat format)
{
    /// <summary>The format's number for this prediction.</summary>
    public const int Mode = 7;

    private const uint OpaqueBlack = 0xFF000000;
    private const uint HighBits = 0x80808080;
    private const uint LowBits = 0x01010101;

    private uint[]? above;

    /// <summary>Takes the rows in order, from the top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint[] Residuals(ReadOnlySpan<byte> samples)
    {
        var isTop = above is null;
        var row = above ??= new uint[width];
        var residuals = new uint[width];
        var left = isTop ? OpaqueBlack : row[0];
        for (var x = 0; x < residuals.Length; x++)
        {
            var pixel = Pack(samples.Slice(x * format.Channels, format.Channels));
            residuals[x] = Subtract(pixel, isTop ? left : Mean(left, row[x]));
            row[x] = left = pixel;
        }

        return residuals;
    }

    /// <summary>Of each byte, rounded down.</summary>
    private static uint Mean(uint a, uint b) => (a & b) + (((a ^ b) & ~LowBits) >> 1);

    /// <summary>Of each byte, modulo 256. The high bits stop a borrow from crossing into the next.</summary>
    private static uint Subtract(uint a, uint b) => ((a | HighBits) - (b & ~HighBits)) ^ ((a ^ ~b) & HighBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Pack(ReadOnlySpan<byte> pixel)
    {
        var alpha = format.HasAlpha ? (uint)pixel[^1] << 24 : OpaqueBlack;
        return pixel.Length < 3
            ? alpha | pixel[0]
            : alpha | (uint)(pixel[1] | ((byte)(pixel[0] - pixel[1]) << 8) | ((byte)(pixel[2] - pixel[1]) << 16));
    }
}
