using System.Buffers;
using System.Buffers.Binary;
using TexCluster.Imaging.Codecs.Deflate;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Tiff;

/// <summary>
/// Encodes rows as TIFF strips, here called bands: each is a zlib stream of predicted rows, after its length in 4 bytes
/// for <see cref="TiffWriter"/>. No band crosses a granule, so the file is the same wherever the rows are cut.
/// </summary>
/// <param name="classicLimit">The longest file that is not written as BigTIFF.</param>
internal sealed class TiffCodec(long classicLimit = uint.MaxValue) : IStripCodec
{
    public void Check(string name, Size size, PixelFormat format)
    {
        if (format.Channels > 4)
        {
            throw new BadInputException(
                $"cannot write {name}: TIFF is written with 1 to 4 channels, and this image is {format}. " +
                "Split the input into maps.");
        }
    }

    public EncodedStrip Encode(Image rows)
    {
        var bandRows = Zlib.RowsPerPiece(rows.RowBytes);
        var bands = (rows.Height + bandRows - 1) / bandRows;
        var room = checked(bands * (sizeof(int) + Zlib.FrameBytes + Deflater.MaxLength(bandRows * rows.RowBytes)));
        var output = GC.AllocateUninitializedArray<byte>(room);

        var deflater = new Deflater();
        var buffer = ArrayPool<byte>.Shared.Rent(bandRows * rows.RowBytes);
        var length = 0;
        for (var top = 0; top < rows.Height; top += bandRows)
        {
            var count = Math.Min(bandRows, rows.Height - top);
            for (var y = 0; y < count; y++)
            {
                TiffPredictor.Apply(rows.Row(top + y), rows.Format, buffer.AsSpan(y * rows.RowBytes, rows.RowBytes));
            }

            length += Frame(deflater, buffer.AsSpan(0, count * rows.RowBytes), output.AsSpan(length));
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return new EncodedStrip(rows.Height, output.AsMemory(0, length), Checksum: 0);
    }

    public IStripWriter Begin(Stream output, Size size, PixelFormat format, ReadOnlyMemory<byte> profile = default) =>
        new TiffWriter(output, size, format, profile, classicLimit);

    private static int Frame(Deflater deflater, ReadOnlySpan<byte> band, Span<byte> output)
    {
        var length = Zlib.Compress(deflater, band, output[sizeof(int)..]);

        BinaryPrimitives.WriteInt32LittleEndian(output, length);
        return sizeof(int) + length;
    }
}
