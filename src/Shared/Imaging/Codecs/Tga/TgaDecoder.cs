using System.Buffers.Binary;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Tga;

/// <summary>Reads a TGA file whose header <see cref="TgaHeader.IsPlausible"/> has accepted.</summary>
internal static class TgaDecoder
{
    private const int Mirrored = 2;

    /// <summary>Where the extension area says what the alpha bits hold, and two of its answers.</summary>
    private const int AlphaKindOffset = 494;
    private const int Straight = 3;
    private const int Premultiplied = 4;

    public static ImageFile Read(string name, Stream stream)
    {
        var bytes = new byte[TgaHeader.Length];
        stream.ReadExactly(bytes);
        var header = new TgaHeader(bytes);
        var size = ImageDecoder.CheckSize(name, header.Width, header.Height);

        stream.Position += header.IdLength;
        var image = ReadPixels(stream, header, size);
        var warnings = new List<string>();
        if (image.Format.HasAlpha)
        {
            // A lone attribute bit is more often left unset than meant as alpha.
            var kind = ReadAlphaKind(stream) ?? (header.AlphaBits > 1 ? Straight : 0);
            if (kind == Premultiplied)
            {
                AlphaChannel.Straighten(name, image, warnings);
            }
            else if (kind != Straight)
            {
                image = AlphaChannel.DropIfPadding(name, image, warnings);
            }
        }

        image = header.IsRightToLeft ? ExifOrientation.Apply(Mirrored, image) : image;
        return new ImageFile(image, FileSignature.Tga) { Warnings = warnings };
    }

    private static Image ReadPixels(Stream stream, TgaHeader header, Size size)
    {
        var palette = ReadPalette(stream, header);
        var pixels = header.Kind == TgaHeader.Colour ? ColoursOf(header.Bits, header)
            : header.Bits == 8 ? new MaskedPixels(1, 0xFF) : new MaskedPixels(2, 0xFF, 0xFF00);
        var fewestPixels = header.HasRuns ? size.Area / TgaRuns.LongestPacket : size.Area;
        if (fewestPixels * pixels.Bytes > stream.Length - stream.Position)
        {
            throw new EndOfStreamException();
        }

        var image = new Image(size, palette?.Format ?? pixels.Format);
        var runs = new TgaRuns(stream, pixels.Bytes);
        var row = new byte[size.Width * pixels.Bytes];
        for (var line = 0; line < size.Height; line++)
        {
            if (header.HasRuns)
            {
                runs.Read(row);
            }
            else
            {
                stream.ReadExactly(row);
            }

            var y = header.IsTopDown ? line : size.Height - 1 - line;
            if (palette is null)
            {
                pixels.Unpack(row, image, y);
                continue;
            }

            for (var x = 0; x < size.Width; x++)
            {
                palette.Paint(pixels.Bytes == 1 ? row[x] : row[2 * x] | (row[(2 * x) + 1] << 8), image.Row(y), x);
            }
        }

        return image;
    }

    private static IndexedColours? ReadPalette(Stream stream, TgaHeader header)
    {
        if (header.Kind == TgaHeader.Indexed)
        {
            var entry = ColoursOf(header.PaletteBits, header);
            return IndexedColours.Read(stream, entry, header.PaletteEntries, header.FirstIndex);
        }

        // Any kind of image may carry a palette that it does not use.
        stream.Position += header.PaletteEntries * ((header.PaletteBits + 7) / 8);
        return null;
    }

    private static MaskedPixels ColoursOf(int bits, TgaHeader header) =>
        MaskedPixels.Bgr((bits + 7) / 8, hasAlpha: bits == 32 || (bits == 16 && header.AlphaBits > 0));

    /// <summary>Null where the file has no extension area.</summary>
    private static int? ReadAlphaKind(Stream stream)
    {
        var footer = new byte[(2 * sizeof(uint)) + TgaHeader.Trailer.Length];
        if (stream.Length - stream.Position < footer.Length)
        {
            return null;
        }

        stream.Position = stream.Length - footer.Length;
        stream.ReadExactly(footer);
        long extension = BinaryPrimitives.ReadUInt32LittleEndian(footer);
        if (!footer.AsSpan().EndsWith(TgaHeader.Trailer) || extension == 0
            || extension + AlphaKindOffset >= stream.Length)
        {
            return null;
        }

        stream.Position = extension + AlphaKindOffset;
        return stream.ReadByte();
    }
}
