using System.Buffers.Binary;
using System.IO.Hashing;

namespace TexCluster.Imaging.Codecs.Png;

/// <summary>The framing of a PNG file: a signature, then chunks of length, type, data and CRC.</summary>
internal static class PngChunk
{
    /// <summary>The length and the type, which come before the data.</summary>
    public const int HeadBytes = 8;

    /// <summary>The head and the CRC.</summary>
    public const int FrameBytes = 12;

    public static ReadOnlySpan<byte> Signature => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>Frames data that already stands <see cref="HeadBytes"/> in. Returns the chunk's whole length.</summary>
    public static int Frame(Span<byte> chunk, ReadOnlySpan<byte> type, int dataBytes)
    {
        BinaryPrimitives.WriteInt32BigEndian(chunk, dataBytes);
        type.CopyTo(chunk[sizeof(int)..]);
        var end = HeadBytes + dataBytes;
        BinaryPrimitives.WriteUInt32BigEndian(chunk[end..], Crc32.HashToUInt32(chunk[sizeof(int)..end]));
        return dataBytes + FrameBytes;
    }

    public static void Write(Stream output, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        var chunk = new byte[data.Length + FrameBytes];
        data.CopyTo(chunk.AsSpan(HeadBytes));
        output.Write(chunk, 0, Frame(chunk, type, data.Length));
    }
}
