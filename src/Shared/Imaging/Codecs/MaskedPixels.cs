using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs;

/// <summary>Pixels stored as little-endian words in which a mask picks out each channel, as in TGA and BMP.</summary>
/// <param name="masks">Grey or red, green and blue; then alpha, if there is any.</param>
internal sealed class MaskedPixels(int bytes, params uint[] masks)
{
    private float[] samples = [];

    public int Bytes => bytes;

    public PixelFormat Format { get; } = new(
        masks.Length,
        masks.Any(mask => BitOperations.PopCount(mask) > 8) ? SampleType.UInt16 : SampleType.UInt8,
        HasAlpha: masks.Length % 2 == 0);

    /// <summary>Blue in the lowest bits, then green and red: 5 bits each in 2 bytes, and 8 each in more.</summary>
    public static MaskedPixels Bgr(int bytes, bool hasAlpha)
    {
        uint[] masks = bytes == 2 ? [0x7C00, 0x3E0, 0x1F, 0x8000] : [0xFF_0000, 0xFF00, 0xFF, 0xFF00_0000];
        return new MaskedPixels(bytes, hasAlpha ? masks : masks[..3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Unpack(ReadOnlySpan<byte> stored, Image image, int y)
    {
        Array.Resize(ref samples, image.Width * masks.Length);
        for (var x = 0; x < image.Width; x++)
        {
            var word = 0U;
            for (var i = 0; i < bytes; i++)
            {
                word |= (uint)stored[(x * bytes) + i] << (8 * i);
            }

            for (var channel = 0; channel < masks.Length; channel++)
            {
                samples[(x * masks.Length) + channel] = (word & masks[channel]) / (float)masks[channel];
            }
        }

        image.WriteRow(y, samples);
    }
}
