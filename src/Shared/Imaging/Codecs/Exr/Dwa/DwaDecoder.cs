using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Exr.Dwa;

/// <summary>
/// Undoes DWAA and DWAB, which differ only in their rows to a block. Colour and luminance are stored much as in JPEG,
/// and the other channels without loss.
/// </summary>
internal sealed class DwaDecoder(IReadOnlyList<ExrChannel> channels)
{
    private readonly PizHuffman huffman = new();
    private readonly DwaSquares squares = new();
    private byte[] buffer = [];

    /// <param name="scratch">As long as <paramref name="lines"/>.</param>
    public void Decode(ArraySegment<byte> source, Size size, Span<byte> scratch, Span<byte> lines)
    {
        using var reader = new BinaryReader(new MemoryStream(source.Array!, source.Offset, source.Count));
        var head = new DwaHead(reader, source.Count, size, channels);

        PlacePlanes(Inflate(source, head.Deflated), head.Channels.Deflated, size, lines);

        var bytePlanes = scratch[..head.ExpandedBytes];
        ExrDecompressor.ExpandRuns(Inflate(source, head.Runs), bytePlanes);
        PlaceBytePlanes(bytePlanes, head.Channels.RunLength, size, lines);

        var dcBytes = scratch[..head.Dc.Bytes];
        ExrPredictor.Undo(Inflate(source, head.Dc), dcBytes);
        ReadOnlySpan<ushort> dc = MemoryMarshal.Cast<byte, ushort>(dcBytes);
        var ac = ReadAc(source, head);
        foreach (var group in head.Channels.Lossy)
        {
            squares.Decode(group, size, ref dc, ref ac, lines);
        }

        if (!ac.IsEmpty)
        {
            throw ExrDecompressor.Damaged();
        }
    }

    /// <summary>Each channel lies whole before the next.</summary>
    private static void PlacePlanes(ReadOnlySpan<byte> planes, ExrChannel[] stored, Size size, Span<byte> lines)
    {
        foreach (var channel in stored)
        {
            for (var y = 0; y < size.Height; y++)
            {
                var line = channel.LineOf(lines, size, y);
                planes[..line.Length].CopyTo(line);
                planes = planes[line.Length..];
            }
        }
    }

    /// <summary>Each channel has a plane for each byte of its samples, the lowest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PlaceBytePlanes(ReadOnlySpan<byte> planes, ExrChannel[] stored, Size size, Span<byte> lines)
    {
        var next = 0;
        foreach (var channel in stored)
        {
            for (int place = 0, bytes = channel.Bytes; place < bytes; place++)
            {
                for (var y = 0; y < size.Height; y++)
                {
                    var line = channel.LineOf(lines, size, y);
                    for (var at = place; at < line.Length; at += bytes)
                    {
                        line[at] = planes[next++];
                    }
                }
            }
        }
    }

    private ReadOnlySpan<ushort> ReadAc(ArraySegment<byte> source, DwaHead head)
    {
        if (head.IsAcDeflated || head.Ac.Bytes == 0)
        {
            return MemoryMarshal.Cast<byte, ushort>(Inflate(source, head.Ac));
        }

        var codes = MemoryMarshal.Cast<byte, ushort>(Reserve(head.Ac.Bytes));
        huffman.Decode(source.Slice(head.Ac.Start, head.Ac.Length), codes);
        return codes;
    }

    /// <summary>The bytes are good until the next section is read.</summary>
    private Span<byte> Inflate(ArraySegment<byte> source, DwaHead.Section section)
    {
        var bytes = Reserve(section.Bytes);
        if (!bytes.IsEmpty)
        {
            ExrDecompressor.Inflate(source.Slice(section.Start, section.Length), bytes);
        }

        return bytes;
    }

    /// <summary>Blocks differ a little in size, so a quarter more saves growing for each.</summary>
    private Span<byte> Reserve(int bytes)
    {
        buffer = bytes <= buffer.Length ? buffer : new byte[bytes + (bytes / 4)];
        return buffer.AsSpan(0, bytes);
    }
}
