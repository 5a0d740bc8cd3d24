using TexCluster.Imaging.Codecs.Deflate;

namespace TexCluster.Imaging.Codecs.Png;

/// <summary>Puts a PNG file's opening and close around strips that <see cref="PngCodec"/> has encoded.</summary>
internal sealed class PngWriter : IStripWriter
{
    private readonly Stream output;
    private readonly PngHeader header;
    private uint checksum = Adler32.Empty;
    private int rows;

    private PngWriter(Stream output, PngHeader header)
    {
        this.output = output;
        this.header = header;
    }

    public static PngWriter Begin(Stream output, PngHeader header, ReadOnlySpan<byte> profile = default)
    {
        output.Write(PngChunk.Signature);
        PngChunk.Write(output, "IHDR"u8, header.ToBytes());
        if (!profile.IsEmpty)
        {
            PngChunk.Write(output, "iCCP"u8, PngProfile.Pack(profile));
        }

        PngChunk.Write(output, "IDAT"u8, Zlib.Header);
        return new PngWriter(output, header);
    }

    public void Append(EncodedStrip strip)
    {
        output.Write(strip.Bytes.Span);
        var lineBytes = 1L + header.RowBytes(header.Size.Width);
        checksum = Adler32.Combine(checksum, strip.Checksum, strip.Rows * lineBytes);
        rows += strip.Rows;
    }

    public void Finish()
    {
        if (rows != header.Size.Height)
        {
            throw new InvalidOperationException($"A PNG of {header.Size} was given {rows} rows.");
        }

        PngChunk.Write(output, "IDAT"u8, Zlib.Close(checksum));
        PngChunk.Write(output, "IEND"u8, []);
        output.Flush();
    }
}
