using System.Buffers.Binary;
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

    /// <summary>Deflate with a 32 KB window, at the fastest level (RFC 1950, section 2.2).</summary>
    private static ReadOnlySpan<byte> ZlibHeader => [0x78, 0x01];

    public static PngWriter Begin(Stream output, PngHeader header)
    {
        output.Write(PngChunk.Signature);
        PngChunk.Write(output, "IHDR"u8, header.ToBytes());
        PngChunk.Write(output, "IDAT"u8, ZlibHeader);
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

        var close = new byte[Deflater.FinalBlock.Length + sizeof(uint)];
        Deflater.FinalBlock.CopyTo(close);
        BinaryPrimitives.WriteUInt32BigEndian(close.AsSpan(Deflater.FinalBlock.Length), checksum);
        PngChunk.Write(output, "IDAT"u8, close);
        PngChunk.Write(output, "IEND"u8, []);
        output.Flush();
    }
}
