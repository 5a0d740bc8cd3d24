using System.Buffers.Binary;
using System.Text;

namespace TexCluster.Imaging.Codecs.WebP;

/// <summary>
/// The framing of a WebP file (RFC 9649, section 2): a RIFF header, then chunks of type, length and data.
/// </summary>
internal static class WebPContainer
{
    public const string Lossy = "VP8 ";
    public const string Lossless = "VP8L";
    public const string Extended = "VP8X";
    public const string Alpha = "ALPH";
    public const string Profile = "ICCP";
    public const string Exif = "EXIF";
    public const string Animation = "ANIM";

    /// <summary>A type and a length, which start the file and each chunk.</summary>
    private const int HeadBytes = 8;

    /// <summary>The file's head, and "WEBP".</summary>
    private const int HeaderBytes = 12;

    /// <summary>The first chunk of each type. Reads to the end, so that a cut file is refused.</summary>
    public static Dictionary<string, byte[]> Read(Stream stream)
    {
        var head = new byte[HeaderBytes];
        stream.ReadExactly(head);
        var end = stream.Position - HeaderBytes + HeadBytes + LengthIn(head);
        if (end > stream.Length)
        {
            throw new EndOfStreamException();
        }

        var chunks = new Dictionary<string, byte[]>();
        while (stream.Position < end)
        {
            stream.ReadExactly(head, 0, HeadBytes);
            var length = LengthIn(head);
            if (length > Math.Min(end - stream.Position, Array.MaxLength))
            {
                throw new InvalidDataException("a chunk is malformed");
            }

            var data = new byte[length];
            stream.ReadExactly(data);
            stream.Position += length % 2;
            chunks.TryAdd(Encoding.ASCII.GetString(head, 0, sizeof(uint)), data);
        }

        return chunks;
    }

    /// <summary>Writes a whole file. Chunks are padded to an even length.</summary>
    public static void Write(Stream output, (string Type, ReadOnlyMemory<byte> Data)[] chunks)
    {
        var form = "WEBP"u8;
        var chunkBytes = chunks.Sum(chunk => HeadBytes + chunk.Data.Length + (chunk.Data.Length % 2));
        WriteHead(output, "RIFF", form.Length + chunkBytes);
        output.Write(form);
        foreach (var (type, data) in chunks)
        {
            WriteHead(output, type, data.Length);
            output.Write(data.Span);
            output.Write(new byte[data.Length % 2]);
        }
    }

    private static void WriteHead(Stream output, string type, int length)
    {
        var head = new byte[HeadBytes];
        Encoding.ASCII.GetBytes(type, head);
        BinaryPrimitives.WriteInt32LittleEndian(head.AsSpan(sizeof(uint)), length);
        output.Write(head);
    }

    private static uint LengthIn(byte[] head) => BinaryPrimitives.ReadUInt32LittleEndian(head.AsSpan(sizeof(uint)));
}
