using System.Runtime.InteropServices;
using System.Text;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>The named values of one part's header, still as bytes.</summary>
internal sealed class ExrAttributes
{
    /// <summary>The format's own limit.</summary>
    private const int LongestName = 255;

    /// <summary>Room for the longest channel list. Larger values, such as previews, are passed over.</summary>
    private const int LongestValue = 1 << 19;

    /// <summary>Renderers write some hundreds.</summary>
    private const int MaxCount = 1 << 16;

    private readonly Dictionary<string, byte[]> values = [];

    public bool IsEmpty => values.Count == 0;

    public static ExrAttributes Read(BinaryReader reader)
    {
        var attributes = new ExrAttributes();
        var stream = reader.BaseStream;
        while (ReadName(reader) is { Length: > 0 } name)
        {
            // The type's name adds nothing: the format fixes it for every attribute that is used.
            ReadName(reader);
            var length = reader.ReadUInt32();
            if (length > stream.Length - stream.Position)
            {
                throw new EndOfStreamException();
            }

            var next = stream.Position + length;
            attributes.values[name] = length <= LongestValue ? reader.ReadBytes((int)length) : [];
            stream.Position = next;
            if (attributes.values.Count > MaxCount)
            {
                throw new InvalidDataException($"its header has more than {MaxCount} attributes");
            }
        }

        return attributes;
    }

    /// <summary>Reads text that ends in a zero byte, and makes it safe to print.</summary>
    public static string ReadName(BinaryReader reader)
    {
        Span<byte> name = stackalloc byte[LongestName + 1];
        for (var length = 0; length < name.Length; length++)
        {
            name[length] = reader.ReadByte();
            if (name[length] == 0)
            {
                return Printable(name[..length]);
            }
        }

        throw new InvalidDataException($"a name in its header is longer than {LongestName} bytes");
    }

    public bool Has(string name) => values.ContainsKey(name);

    /// <summary>The start of a text attribute, or nothing if it is absent.</summary>
    public string Text(string name) =>
        values.TryGetValue(name, out var value) ? Printable(value.AsSpan(0, Math.Min(value.Length, LongestName))) : "";

    public byte[] Bytes(string name) =>
        values.GetValueOrDefault(name) ?? throw new InvalidDataException($"its header has no {name}");

    /// <summary>The first numbers of an attribute.</summary>
    public T[] Numbers<T>(string name, int count)
        where T : unmanaged
    {
        var numbers = MemoryMarshal.Cast<byte, T>(Bytes(name).AsSpan());
        return numbers.Length >= count
            ? numbers[..count].ToArray()
            : throw new InvalidDataException($"the {name} in its header has the wrong length");
    }

    private static string Printable(ReadOnlySpan<byte> text) =>
        string.Concat(Encoding.UTF8.GetString(text).Select(letter => char.IsControl(letter) ? '?' : letter));
}
