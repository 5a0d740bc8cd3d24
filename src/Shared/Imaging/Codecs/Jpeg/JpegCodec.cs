using System.Buffers;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using static TexCluster.Imaging.Codecs.Jpeg.JpegTables;

namespace TexCluster.Imaging.Codecs.Jpeg;

/// <summary>
/// Encodes baseline JPEG with chroma at full resolution. The coding restarts at each row of blocks, so the file is the
/// same wherever the strips are cut.
/// </summary>
internal sealed class JpegCodec : IStripCodec
{
    /// <summary>The header has room for 65,535, but libjpeg, and so most readers, stop here.</summary>
    public const int MaxSide = 65_500;

    public void Check(string name, Size size, PixelFormat format)
    {
        if (format.HasAlpha || format.Channels is not (1 or 3))
        {
            throw new BadInputException(
                $"cannot write {name}: JPEG holds grey or RGB without alpha, and this image is {format}. " +
                "End the name with .png or .tif.");
        }

        if (format.SampleType != SampleType.UInt8)
        {
            throw new BadInputException(
                $"cannot write {name}: JPEG holds 8 bits, and this image is {format}. " +
                "End the name with .tif, or pass --depth 8.");
        }

        if (size.Width > MaxSide || size.Height > MaxSide)
        {
            throw new BadInputException(
                $"cannot write {name}: JPEG holds at most {MaxSide} pixels a side, and this image is {size}. " +
                "End the name with .png or .tif.");
        }
    }

    public EncodedStrip Encode(Image rows)
    {
        var channels = rows.Format.Channels;
        var blocks = (rows.Width + Side - 1) / Side * channels;
        var band = new byte[blocks * BlockLength];
        var coded = ArrayPool<byte>.Shared.Rent(blocks * JpegBlockCoder.MaxBlockBytes);
        var transform = new JpegTransform();
        var strip = new ArrayBufferWriter<byte>(1 + (rows.RowBytes / 2 * rows.Height));
        for (var top = 0; top < rows.Height; top += Side)
        {
            CopyPadded(rows, top, band);
            Escape(CodeBand(band, channels, transform, coded), strip);
            strip.Write(JpegWriter.Restart);
        }

        ArrayPool<byte>.Shared.Return(coded);
        return new EncodedStrip(rows.Height, strip.WrittenMemory, Checksum: 0);
    }

    public IStripWriter Begin(Stream output, Size size, PixelFormat format, ReadOnlyMemory<byte> profile = default) =>
        JpegWriter.Begin(output, size, format.Channels, profile);

    /// <summary>Repeats the last row and column, as a step into the padding would ring at the image's edge.</summary>
    private static void CopyPadded(Image rows, int top, Span<byte> band)
    {
        var stride = band.Length / Side;
        for (var y = 0; y < Side; y++)
        {
            var row = band.Slice(y * stride, stride);
            rows.Row(Math.Min(top + y, rows.Height - 1)).CopyTo(row);
            for (var i = rows.RowBytes; i < stride; i++)
            {
                row[i] = row[i - rows.Format.Channels];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<byte> CodeBand(byte[] band, int channels, JpegTransform transform, byte[] coded)
    {
        var coder = new JpegBlockCoder(coded);
        var stride = band.Length / Side;
        Span<int> coefficients = stackalloc int[channels * BlockLength];
        Span<int> means = stackalloc int[channels];
        for (var left = 0; left < stride; left += Side * channels)
        {
            transform.Apply(band.AsSpan(left), stride, channels, coefficients);
            for (var channel = 0; channel < channels; channel++)
            {
                var block = coefficients.Slice(channel * BlockLength, BlockLength);
                coder.Write(block, means[channel]);
                means[channel] = block[0];
            }
        }

        return coder.Finish();
    }

    /// <summary>A zero follows each 0xFF, which would otherwise start a marker.</summary>
    private static void Escape(ReadOnlySpan<byte> coded, ArrayBufferWriter<byte> strip)
    {
        while (coded.IndexOf(byte.MaxValue) is >= 0 and var at)
        {
            strip.Write(coded[..(at + 1)]);
            strip.Write("\0"u8);
            coded = coded[(at + 1)..];
        }

        strip.Write(coded);
    }
}
