using System.Buffers;
using TexCluster.Imaging.Codecs.Deflate;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Png;

/// <summary>
/// Encodes strips as finished IDAT chunks. Each chunk holds a band of rows and refers to nothing outside its granule,
/// so the file is the same wherever the strips are cut.
/// </summary>
internal sealed class PngCodec : IStripCodec
{
    public void Check(string name, Size size, PixelFormat format)
    {
        if (format.SampleType == SampleType.Float32 || format.Channels > 4)
        {
            throw new BadInputException(
                $"cannot write {name}: PNG holds 1 to 4 channels of 8 or 16 bits, and this image is {format}. " +
                (format.Channels > 4 ? "End the name with .tif." : "End the name with .exr, or pass --depth 16."));
        }
    }

    public EncodedStrip Encode(Image rows)
    {
        var lineBytes = 1 + rows.RowBytes;
        var bandRows = Zlib.RowsPerPiece(lineBytes);
        var bands = (rows.Height + bandRows - 1) / bandRows;
        var room = checked(bands * (PngChunk.FrameBytes + Deflater.MaxLength(bandRows * lineBytes)));
        var chunks = GC.AllocateUninitializedArray<byte>(room);

        using var filter = new PngRowFilter(rows);
        var deflater = new Deflater();
        var buffer = ArrayPool<byte>.Shared.Rent(bandRows * lineBytes);
        var checksum = Adler32.Empty;
        var length = 0;
        for (var top = 0; top < rows.Height; top += bandRows)
        {
            var band = buffer.AsSpan(0, Math.Min(bandRows, rows.Height - top) * lineBytes);
            for (var line = 0; line * lineBytes < band.Length; line++)
            {
                filter.Filter(top + line, band[(line * lineBytes)..]);
            }

            checksum = Adler32.Append(checksum, band);
            var chunk = chunks.AsSpan(length);
            length += PngChunk.Frame(chunk, "IDAT"u8, deflater.Compress(band, chunk[PngChunk.HeadBytes..]));
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return new EncodedStrip(rows.Height, chunks.AsMemory(0, length), checksum);
    }

    public IStripWriter Begin(Stream output, Size size, PixelFormat format, ReadOnlyMemory<byte> profile = default)
    {
        var embedded = IccProfile.Suits(profile.Span, format.ColourChannels) ? profile.Span : default;
        return PngWriter.Begin(output, PngHeader.For(size, format), embedded);
    }
}
