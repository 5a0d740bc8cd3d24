using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>Reads one layer of an OpenEXR file as floats, after "OpenEXR File Layout" (openexr.com).</summary>
internal static class ExrDecoder
{
    public static ImageFile Read(string name, Stream stream)
    {
        var start = stream.Position;
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        var header = new ExrHeader(name, reader);
        var layer = ExrLayer.Choose(name, header.Channels);
        var blocks = ExrBlock.Locate(header, reader, start);

        var image = new Image(header.Size, layer.Format);
        var decompressor = new ExrDecompressor(header);
        foreach (var block in blocks)
        {
            var samples = decompressor.Read(stream, block);
            for (var channel = 0; channel < layer.Channels.Length; channel++)
            {
                Place(samples, block.Window, layer.Channels[channel], image, channel);
            }
        }

        var glowingPixels = 0L;
        for (var y = 0; y < image.Height && image.Format.HasAlpha; y++)
        {
            glowingPixels += ExrAlpha.Straighten(image.Row<float>(y), image.Format.Channels);
        }

        return new ImageFile(image, FileSignature.Exr)
        {
            IsHalf = layer.Channels.All(channel => channel.Type == ExrSampleType.Half),
            Warnings = [.. ExrWarnings.For(name, header, layer, glowingPixels)],
        };
    }

    /// <summary>Copies one channel of a block, each of whose lines holds its channels one after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Place(ReadOnlySpan<byte> block, Window window, ExrChannel source, Image image, int channel)
    {
        var (lineBytes, channels) = (block.Length / window.Height, image.Format.Channels);
        for (var y = 0; y < window.Height; y++)
        {
            var line = block.Slice((y * lineBytes) + (window.Width * source.BytesBefore), window.Width * source.Bytes);
            var row = image.Row<float>(window.Y + y)[((window.X * channels) + channel)..];
            var halves = MemoryMarshal.Cast<byte, Half>(line);
            var floats = MemoryMarshal.Cast<byte, float>(line);
            for (var x = 0; x < window.Width; x++)
            {
                row[x * channels] = source.Type == ExrSampleType.Half ? (float)halves[x] : floats[x];
            }
        }
    }
}
