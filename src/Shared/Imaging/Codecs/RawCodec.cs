using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs;

/// <summary>The rows' own bytes, one row after another, with no header.</summary>
internal sealed class RawCodec : IStripCodec
{
    public void Check(string name, Size size, PixelFormat format)
    {
        // Plain rows hold any image.
    }

    public EncodedStrip Encode(Image rows) => new(rows.Height, BytesOf(rows), Checksum: 0);

    public static byte[] BytesOf(Image rows)
    {
        var bytes = GC.AllocateUninitializedArray<byte>(checked(rows.RowBytes * rows.Height));
        for (var y = 0; y < rows.Height; y++)
        {
            rows.Row(y).CopyTo(bytes.AsSpan(y * rows.RowBytes));
        }

        return bytes;
    }

    public IStripWriter Begin(Stream output, Size size, PixelFormat format, ReadOnlyMemory<byte> profile = default) =>
        new Writer(output);

    private sealed class Writer(Stream output) : IStripWriter
    {
        public void Append(EncodedStrip strip) => output.Write(strip.Bytes.Span);

        public void Finish() => output.Flush();
    }
}
