using System.Buffers.Binary;
using System.Numerics;

namespace TexCluster.Imaging.Codecs.Deflate;

/// <summary>The frame (RFC 1950) that PNG, TIFF and OpenEXR put around pieces from a <see cref="Deflater"/>.</summary>
internal static class Zlib
{
    /// <summary>The header, and what <see cref="Close"/> gives.</summary>
    public const int FrameBytes = 8;

    /// <summary>Deflate spends at least two bits on 258 bytes.</summary>
    public const int MaxRatio = 1032;

    /// <summary>A piece this long stays in the cache, and its Huffman table is about a thousandth of it.</summary>
    private const int PieceBytes = 1 << 17;

    /// <summary>Deflate with a 32 KB window, at the fastest level (section 2.2).</summary>
    public static ReadOnlySpan<byte> Header => [0x78, 0x01];

    /// <summary>A divisor of the granule, so that no piece crosses a place where a strip may be cut.</summary>
    public static int RowsPerPiece(long rowBytes) =>
        Math.Min(1 << BitOperations.Log2((uint)(PieceBytes / rowBytes)), IStripCodec.RowGranule);

    /// <summary>An empty last block, and the Adler-32 checksum of the stream's plain bytes.</summary>
    public static byte[] Close(uint checksum)
    {
        byte[] close = [0x03, 0x00, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32BigEndian(close.AsSpan(^sizeof(uint)), checksum);
        return close;
    }

    /// <summary>Writes a whole stream, and returns its length.</summary>
    /// <param name="pieces">How many equal parts get a code of their own. It divides the length.</param>
    public static int Compress(Deflater deflater, ReadOnlySpan<byte> plain, Span<byte> output, int pieces = 1)
    {
        Header.CopyTo(output);
        var (length, part) = (Header.Length, plain.Length / pieces);
        for (var piece = 0; piece < pieces; piece++)
        {
            length += deflater.Compress(plain.Slice(piece * part, part), output[length..]);
        }

        var close = Close(Adler32.Append(Adler32.Empty, plain));
        close.CopyTo(output[length..]);
        return length + close.Length;
    }
}
