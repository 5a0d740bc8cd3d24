using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace TexCluster.Imaging.Codecs.Png;

/// <summary>The chunks of a PNG file that decide its pixels.</summary>
/// <param name="Data">The data of each IDAT chunk. Joined, they are one zlib stream.</param>
internal sealed record PngContents(PngHeader Header, byte[] Palette, byte[] Transparency, List<byte[]> Data)
{
    /// <summary>The data of the iCCP chunk, if there is one.</summary>
    public byte[] PackedProfile { get; init; } = [];

    public int Orientation { get; init; } = ExifOrientation.Upright;

    /// <summary>Reads to the last chunk, so a cut or damaged file is refused before its pixels are allocated.</summary>
    public static PngContents Read(string name, Stream stream)
    {
        var contents = new PngContents(ReadHeader(name, stream), [], [], []);
        while (true)
        {
            var data = ReadChunk(stream, out var type);
            switch (type)
            {
                case "IDAT":
                    contents.Data.Add(data);
                    break;
                case "PLTE":
                    contents = contents with { Palette = data };
                    break;
                case "tRNS":
                    contents = contents with { Transparency = data };
                    break;
                case "iCCP":
                    contents = contents with { PackedProfile = data };
                    break;
                case "eXIf":
                    contents = contents with { Orientation = ExifOrientation.Find(data) ?? ExifOrientation.Upright };
                    break;
                case "IEND":
                    return contents;
                case var _ when char.IsAsciiLetterUpper(type[0]):
                    throw new InvalidDataException($"it has an unexpected {type} chunk");
            }
        }
    }

    private static PngHeader ReadHeader(string name, Stream stream)
    {
        if (!PngChunk.Signature.SequenceEqual(ReadBytes(stream, PngChunk.Signature.Length)))
        {
            throw new InvalidDataException("its signature is altered, as by a transfer in text mode");
        }

        var data = ReadChunk(stream, out var type);
        return type == "IHDR" ? PngHeader.Parse(name, data) : throw new InvalidDataException("it has no header");
    }

    private static byte[] ReadChunk(Stream stream, out string type)
    {
        var head = ReadBytes(stream, PngChunk.HeadBytes);
        var length = BinaryPrimitives.ReadUInt32BigEndian(head);
        type = Encoding.ASCII.GetString(head.AsSpan(sizeof(uint)));
        if (length > Array.MaxLength || !Array.TrueForAll(type.ToCharArray(), char.IsAsciiLetter))
        {
            throw new InvalidDataException("a chunk is malformed");
        }

        var data = length <= stream.Length - stream.Position
            ? ReadBytes(stream, (int)length)
            : throw new EndOfStreamException();

        var crc = new Crc32();
        crc.Append(head.AsSpan(sizeof(uint)));
        crc.Append(data);
        return crc.GetCurrentHashAsUInt32() == BinaryPrimitives.ReadUInt32BigEndian(ReadBytes(stream, sizeof(uint)))
            ? data
            : throw new InvalidDataException($"its {type} chunk fails its checksum");
    }

    private static byte[] ReadBytes(Stream stream, int count)
    {
        var bytes = new byte[count];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
