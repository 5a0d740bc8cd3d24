using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>Reads one layer of an OpenEXR file as floats, after "OpenEXR File Layout" (openexr.com).</summary>
internal static class ExrDecoder
{
    public static ImageFile Read(string name, Stream stream, bool alphaIsData = false)
    {
        var start = stream.Position;
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        var header = new ExrHeader(name, reader);
        var layer = ExrLayer.Choose(name, header.Channels);
        var blocks = ExrBlock.Locate(header, reader, start);

        var image = Decode(stream, header, blocks, layer);
        var (isPremultiplied, glowingPixels) = (image.Format.HasAlpha && !alphaIsData, 0L);
        for (var y = 0; y < image.Height && isPremultiplied; y++)
        {
            glowingPixels += ExrAlpha.Straighten(image.Row<float>(y), image.Format.Channels);
        }

        List<string> warnings = [];
        if (glowingPixels > 0 && IsWhollyTransparent(image))
        {
            // Some programs fill an unused alpha with 0. Believing it would make every output invisible.
            layer = new ExrLayer(layer.Channels[..^1]);
            image = Decode(stream, header, blocks, layer);
            warnings.Add(ExrWarnings.EmptyAlpha(name));
        }
        else if (glowingPixels > 0)
        {
            warnings.Add(ExrWarnings.Glow(name, glowingPixels));
        }

        return new ImageFile(image, FileSignature.Exr)
        {
            WasPremultiplied = isPremultiplied,
            IsHalf = layer.Channels.All(channel => channel.Type == ExrSampleType.Half),
            Warnings = [.. warnings, .. ExrWarnings.For(name, header, layer)],
        };
    }

    private static Image Decode(Stream stream, ExrHeader header, ExrBlock[] blocks, ExrLayer layer)
    {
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

        return image;
    }

    private static bool IsWhollyTransparent(Image image)
    {
        for (var y = 0; y < image.Height; y++)
        {
            var row = image.Row<float>(y);
            for (var i = image.Format.ColourChannels; i < row.Length; i += image.Format.Channels)
            {
                if (row[i] != 0)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Copies one channel of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Place(Span<byte> block, Window window, ExrChannel source, Image image, int channel)
    {
        var channels = image.Format.Channels;
        for (var y = 0; y < window.Height; y++)
        {
            var line = source.LineOf(block, window.Size, y);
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
