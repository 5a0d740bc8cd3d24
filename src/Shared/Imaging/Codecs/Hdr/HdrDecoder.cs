using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Hdr;

/// <summary>Reads a Radiance picture (Ward 1991, "Real Pixels") as upright float RGB.</summary>
/// <remarks>As in OpenImageIO, EXPOSURE is not applied, and no half step is added to a mantissa.</remarks>
internal static class HdrDecoder
{
    private const int Channels = 3;

    /// <summary>The exponent's offset of 128, and the 8 bits of a mantissa.</summary>
    private const int ExponentBias = 136;

    /// <summary>Runs of single components reach 16 pixels a byte.</summary>
    private const int MaxPixelsPerByte = 64;

    /// <summary>Runs of whole pixels have almost no bound, so a picture of this area may have any length.</summary>
    private const int UncheckedArea = 2048 * 2048;

    public static Image Decode(string name, Stream stream)
    {
        var header = HdrHeader.Read(name, stream);
        var size = header.Size;
        if (size.Area > Math.Max(UncheckedArea, MaxPixelsPerByte * (stream.Length - stream.Position)))
        {
            throw new InvalidDataException($"it has too little data for {size} pixels");
        }

        var (lines, length) = header.ByColumns ? (size.Width, size.Height) : (size.Height, size.Width);
        var reader = new HdrLineReader(stream, length);
        var image = new Image(size, new PixelFormat(Channels, SampleType.Float32));
        var scales = new float[byte.MaxValue + 1];
        for (var exponent = 1; exponent < scales.Length; exponent++)
        {
            scales[exponent] = MathF.ScaleB(1, exponent - ExponentBias);
        }

        for (var line = 0; line < lines; line++)
        {
            Place(reader.Read(), line, header, scales, image);
        }

        return image;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Place(ReadOnlySpan<byte> pixels, int line, HdrHeader header, float[] scales, Image image)
    {
        for (var i = 0; !pixels.IsEmpty; i++, pixels = pixels[HdrLineReader.PixelBytes..])
        {
            var (x, y) = header.ByColumns ? (line, i) : (i, line);
            var row = image.Row<float>(header.BottomToTop ? image.Height - 1 - y : y);
            var target = row[((header.RightToLeft ? image.Width - 1 - x : x) * Channels)..];
            for (var channel = 0; channel < Channels; channel++)
            {
                target[channel] = pixels[channel] * scales[pixels[Channels]];
            }
        }
    }
}
