using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Codecs.Deflate;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>
/// Encodes strips as OpenEXR's ZIP blocks, each after its length. A strip does not know where it lies, so
/// <see cref="ExrWriter"/> adds the blocks' row numbers.
/// </summary>
internal sealed class ExrCodec(ExrSampleType type) : IStripCodec
{
    /// <summary>The format fixes this for ZIP. It divides the granule.</summary>
    public const int BlockRows = 16;

    /// <summary>A granule of float RGBA rows this wide takes 1 GB, and twice that would not fit an array.</summary>
    private const int MaxWidth = 1 << 21;

    private int SampleBytes => type == ExrSampleType.Half ? sizeof(ushort) : sizeof(float);

    public void Check(string name, Size size, PixelFormat format)
    {
        if (format.SampleType != SampleType.Float32 || format.Channels > 4)
        {
            throw new BadInputException(
                $"cannot write {name}: OpenEXR holds 1 to 4 channels of half or float, and this image is {format}. " +
                "Use --depth half or --depth float, or end the name with .png.");
        }

        if (size.Width > MaxWidth)
        {
            throw new BadInputException(
                $"cannot write {name}: it is {size}, and an OpenEXR output can be at most {MaxWidth} pixels wide. " +
                "Render it in several windows.");
        }
    }

    public EncodedStrip Encode(Image rows)
    {
        var lineBytes = rows.Width * rows.Format.Channels * SampleBytes;
        var blockBytes = BlockRows * lineBytes;
        var blocks = (rows.Height + BlockRows - 1) / BlockRows;
        var room = sizeof(int) + Zlib.FrameBytes + (2 * Deflater.MaxLength(blockBytes / 2));
        var strip = GC.AllocateUninitializedArray<byte>(checked(blocks * room));

        var deflater = new Deflater();
        var row = new float[rows.Width * rows.Format.Channels];
        var buffer = ArrayPool<byte>.Shared.Rent(2 * blockBytes);
        var length = 0;
        for (var top = 0; top < rows.Height; top += BlockRows)
        {
            var block = buffer.AsSpan(0, Math.Min(BlockRows, rows.Height - top) * lineBytes);
            for (var line = 0; line * lineBytes < block.Length; line++)
            {
                rows.ReadRow(top + line, row);
                Pack(row, rows.Format, block.Slice(line * lineBytes, lineBytes));
            }

            var differences = buffer.AsSpan(blockBytes, block.Length);
            var stored = Compress(deflater, block, differences, strip.AsSpan(length + sizeof(int)));
            BinaryPrimitives.WriteInt32LittleEndian(strip.AsSpan(length), stored);
            length += sizeof(int) + stored;
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return new EncodedStrip(rows.Height, strip.AsMemory(0, length), Checksum: 0);
    }

    public IStripWriter Begin(Stream output, Size size, PixelFormat format, ReadOnlyMemory<byte> profile = default) =>
        new ExrWriter(output, size, format.Channels, type);

    private static int Compress(Deflater deflater, ReadOnlySpan<byte> block, Span<byte> differences, Span<byte> output)
    {
        ExrPredictor.Apply(block, differences);

        // Low and high bytes have unlike statistics, so each half gets its own code.
        var length = Zlib.Compress(deflater, differences, output, pieces: 2);
        if (length < block.Length)
        {
            return length;
        }

        // Readers take a block that is no shorter than its samples to be uncompressed.
        block.CopyTo(output);
        return block.Length;
    }

    /// <summary>Lays a row out a channel at a time, in the order of the names: A, B, G, R or A, Y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pack(Span<float> row, PixelFormat format, Span<byte> line)
    {
        var channels = format.Channels;
        if (format.HasAlpha)
        {
            ExrAlpha.Premultiply(row, channels);
        }

        var halves = MemoryMarshal.Cast<byte, Half>(line);
        var floats = MemoryMarshal.Cast<byte, float>(line);
        var next = 0;
        for (var channel = channels - 1; channel >= 0; channel--)
        {
            for (var i = channel; i < row.Length; i += channels)
            {
                if (type == ExrSampleType.Half)
                {
                    halves[next++] = ToHalf(row[i]);
                }
                else
                {
                    floats[next++] = row[i];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Half ToHalf(float sample)
    {
        var half = (Half)sample;
        return Half.IsInfinity(half) && float.IsFinite(sample) ? throw TooLargeForHalf(sample) : half;
    }

    private static BadInputException TooLargeForHalf(float sample) => new(
        $"cannot write the OpenEXR output as half: it holds the value {sample}, and half ends at " +
        $"{(float)Half.MaxValue}. Use --depth float.");
}
