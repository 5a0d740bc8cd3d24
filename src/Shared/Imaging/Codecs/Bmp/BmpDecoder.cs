using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Bmp;

/// <summary>Reads Windows and OS/2 bitmaps.</summary>
internal static class BmpDecoder
{
    public static ImageFile Read(string name, Stream stream)
    {
        var header = new BmpHeader(name, stream);
        var fewestBytes = header.HasRuns ? 0 : (long)header.RowBytes * header.Size.Height;
        if (header.PixelsOffset + fewestBytes > stream.Length)
        {
            throw new EndOfStreamException();
        }

        var warnings = new List<string>();
        var image = header.Bits <= 8 ? ReadIndexed(stream, header) : ReadMasked(stream, header);
        image = header.HasSpareByte ? AlphaChannel.DropIfPadding(name, image, warnings) : image;
        var file = new ImageFile(image, FileSignature.Bmp) { Warnings = warnings };
        return IccProfile.Attach(name, file, header.ReadProfile(stream));
    }

    private static Image ReadMasked(Stream stream, BmpHeader header)
    {
        var pixels = header.Pixels();
        var image = new Image(header.Size, pixels.Format);
        var row = new byte[header.RowBytes];
        stream.Position = header.PixelsOffset;
        for (var line = 0; line < image.Height; line++)
        {
            stream.ReadExactly(row);
            pixels.Unpack(row, image, RowOf(line, header));
        }

        return image;
    }

    private static Image ReadIndexed(Stream stream, BmpHeader header)
    {
        var palette = header.ReadPalette(stream);
        stream.Position = header.PixelsOffset;
        var expanded = header.HasRuns ? BmpRuns.Read(stream, header.Size, header.Bits) : null;

        var image = new Image(header.Size, palette.Format);
        var row = new byte[header.RowBytes];
        for (var line = 0; line < image.Height; line++)
        {
            if (expanded is null)
            {
                stream.ReadExactly(row);
            }

            var target = image.Row(RowOf(line, header));
            for (var x = 0; x < image.Width; x++)
            {
                palette.Paint(
                    expanded is null ? PackedBits.Read(row, x, header.Bits) : expanded.Row(line)[x], target, x);
            }
        }

        return image;
    }

    private static int RowOf(int line, BmpHeader header) => header.IsTopDown ? line : header.Size.Height - 1 - line;
}
