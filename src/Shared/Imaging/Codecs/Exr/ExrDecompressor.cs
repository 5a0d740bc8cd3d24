using System.IO.Compression;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Codecs.Deflate;
using TexCluster.Imaging.Codecs.Exr.Dwa;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>Turns a file's blocks into plain lines of samples, reusing its buffers.</summary>
internal sealed class ExrDecompressor(ExrHeader header)
{
    /// <summary>PXR24 keeps the three high bytes of a float.</summary>
    private const int Pxr24FloatBytes = 3;

    private readonly byte[] stored = new byte[header.BlockSize.Area * header.PixelBytes];
    private readonly byte[] staged = new byte[header.BlockSize.Area * header.PixelBytes];
    private readonly byte[] plain = new byte[header.BlockSize.Area * header.PixelBytes];
    private PizDecoder? piz;
    private DwaDecoder? dwa;

    /// <summary>A bound on the plain bytes that one stored byte can stand for.</summary>
    public static int MaxRatio(ExrCompression compression) => compression switch
    {
        ExrCompression.None => 1,

        // 2 bytes make a run of 128.
        ExrCompression.Rle => 64,

        // 9 bits make a run of 255 words.
        ExrCompression.Piz => 454,

        // 3 inflated bytes make a float.
        ExrCompression.Pxr24 => Zlib.MaxRatio * sizeof(float) / Pxr24FloatBytes,

        // 2 inflated bytes make a run of 128, and 4 make a flat square of 64 floats.
        ExrCompression.DwaA or ExrCompression.DwaB => Zlib.MaxRatio * 64,
        _ => Zlib.MaxRatio,
    };

    public static InvalidDataException Damaged(Exception? cause = null) =>
        new("its pixels cannot be decompressed", cause);

    /// <summary>The block's lines, which are good until the next call.</summary>
    public Span<byte> Read(Stream stream, ExrBlock block)
    {
        var size = block.Window.Size;
        var source = new ArraySegment<byte>(stored, 0, block.Length);
        var lines = plain.AsSpan(0, (int)size.Area * header.PixelBytes);
        var stage = staged.AsSpan(0, lines.Length);
        stream.Position = block.Position;
        stream.ReadExactly(source);

        // Writers store a block as it is where compression would not shorten it.
        if (source.Count == lines.Length)
        {
            return source;
        }

        switch (header.Compression)
        {
            case ExrCompression.Rle:
                ExpandRuns(source, stage);
                ExrPredictor.Undo(stage, lines);
                break;
            case ExrCompression.Piz:
                (piz ??= new PizDecoder(header.Channels)).Decode(source, size, stage, lines);
                break;
            case ExrCompression.Pxr24:
                Inflate(source, stage[..((int)size.Area * header.Channels.Sum(Pxr24Planes))]);
                JoinPlanes(stage, size, lines);
                break;
            case ExrCompression.DwaA or ExrCompression.DwaB:
                (dwa ??= new DwaDecoder(header.Channels)).Decode(source, size, stage, lines);
                break;
            default:
                Inflate(source, stage);
                ExrPredictor.Undo(stage, lines);
                break;
        }

        return lines;
    }

    /// <summary>A count of -n is followed by n bytes to copy, and a count of n by a byte to put n + 1 times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ExpandRuns(ReadOnlySpan<byte> runs, Span<byte> bytes)
    {
        while (!runs.IsEmpty)
        {
            int count = (sbyte)runs[0];
            var (taken, made) = count < 0 ? (-count, -count) : (1, count + 1);
            if (taken >= runs.Length || made > bytes.Length)
            {
                throw Damaged();
            }

            if (count < 0)
            {
                runs.Slice(1, taken).CopyTo(bytes);
            }
            else
            {
                bytes[..made].Fill(runs[1]);
            }

            runs = runs[(1 + taken)..];
            bytes = bytes[made..];
        }

        if (!bytes.IsEmpty)
        {
            throw Damaged();
        }
    }

    /// <summary>Reads a zlib stream that must hold exactly so many bytes.</summary>
    public static void Inflate(ArraySegment<byte> source, Span<byte> bytes)
    {
        var packed = new MemoryStream(source.Array!, source.Offset, source.Count);
        using var zlib = new ZLibStream(packed, CompressionMode.Decompress);
        try
        {
            // The checksum is verified only by a read that reaches it.
            zlib.ReadExactly(bytes);
            if (zlib.ReadByte() < 0)
            {
                return;
            }
        }
        catch (Exception cause) when (cause is InvalidDataException or IOException)
        {
            throw Damaged(cause);
        }

        throw Damaged();
    }

    private static int Pxr24Planes(ExrChannel channel) =>
        channel.Type == ExrSampleType.Float ? Pxr24FloatBytes : channel.Bytes;

    /// <summary>PXR24 stores the differences along a channel's line a byte at a time, high bytes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinPlanes(ReadOnlySpan<byte> planes, Size size, Span<byte> lines)
    {
        var next = 0;
        for (var line = 0; line < size.Height * header.Channels.Count; line++)
        {
            var channel = header.Channels[line % header.Channels.Count];
            var (count, bytes) = (Pxr24Planes(channel), channel.Bytes);
            var sample = 0u;
            for (var x = 0; x < size.Width; x++)
            {
                for (var plane = 0; plane < count; plane++)
                {
                    sample += (uint)planes[(plane * size.Width) + x] << (8 * (bytes - 1 - plane));
                }

                for (var place = 0; place < bytes; place++)
                {
                    lines[next++] = (byte)(sample >> (8 * place));
                }
            }

            planes = planes[(count * size.Width)..];
        }
    }
}
