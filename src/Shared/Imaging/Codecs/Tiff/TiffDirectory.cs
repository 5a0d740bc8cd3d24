namespace TexCluster.Imaging.Codecs.Tiff;

/// <summary>The fields of a file's first image, each known to lie inside the file.</summary>
/// <remarks>LibTiff.NET allocates whatever a field claims, so it sees a file only after this has.</remarks>
internal sealed class TiffDirectory
{
    public const int ClassicVersion = 42;
    public const int BigVersion = 43;

    private readonly Dictionary<Tag, (FieldType Type, int Count, long Offset)> fields = [];
    private readonly Stream stream;
    private readonly bool isBigEndian;

    public TiffDirectory(Stream stream)
    {
        this.stream = stream;
        FileLength = stream.Length;
        isBigEndian = NumberAt(0, 1) == 'M';

        var isBig = NumberAt(2, sizeof(ushort)) == BigVersion;
        var (offsetBytes, countBytes) = isBig ? (sizeof(long), sizeof(long)) : (sizeof(uint), sizeof(ushort));
        var start = NumberAt(offsetBytes, offsetBytes);
        var count = NumberAt(start, countBytes);
        if (start == 0 || count > ushort.MaxValue)
        {
            throw new InvalidDataException("it has no image directory");
        }

        var entry = start + countBytes;
        for (var index = 0; index < count; index++, entry += 4 + (2 * offsetBytes))
        {
            ReadField(entry, offsetBytes);
        }

        HasNext = NumberAt(entry, offsetBytes) != 0;
    }

    public long FileLength { get; }

    /// <summary>Whether another image follows.</summary>
    public bool HasNext { get; }

    public bool Has(Tag tag) => fields.ContainsKey(tag);

    /// <summary>A field's first value, or the fallback where it has none.</summary>
    public long Number(Tag tag, long fallback) => fields.TryGetValue(tag, out var field) && field.Count > 0
        ? NumberAt(field.Offset, field.Type.Bytes())
        : fallback;

    public long[] Numbers(Tag tag)
    {
        var (bytes, size) = (Bytes(tag), fields.GetValueOrDefault(tag).Type.Bytes());
        var numbers = new long[bytes.Length / size];
        for (var index = 0; index < numbers.Length; index++)
        {
            numbers[index] = Parse(bytes.AsSpan(index * size, size));
        }

        return numbers;
    }

    public byte[] Bytes(Tag tag)
    {
        var field = fields.GetValueOrDefault(tag);
        var bytes = new byte[field.Count * field.Type.Bytes()];
        stream.Position = field.Offset;
        stream.ReadExactly(bytes);
        return bytes;
    }

    public void CheckInside(long offset, long bytes)
    {
        if (offset > FileLength || bytes > FileLength - offset)
        {
            throw new EndOfStreamException();
        }
    }

    private void ReadField(long entry, int offsetBytes)
    {
        var tag = (Tag)NumberAt(entry, sizeof(ushort));
        var type = (FieldType)NumberAt(entry + 2, sizeof(ushort));
        var count = NumberAt(entry + 4, offsetBytes);
        if (count > Array.MaxLength / type.Bytes())
        {
            throw new InvalidDataException($"its field {tag} claims {count} values");
        }

        // Values that fit in the place of an offset stand there.
        var (place, bytes) = (entry + 4 + offsetBytes, count * type.Bytes());
        var offset = bytes <= offsetBytes ? place : NumberAt(place, offsetBytes);
        CheckInside(offset, bytes);
        if (!fields.TryAdd(tag, (type, (int)count, offset)) && Enum.IsDefined(tag))
        {
            throw new InvalidDataException($"it has two {tag} fields");
        }
    }

    private long NumberAt(long offset, int size)
    {
        CheckInside(offset, size);
        Span<byte> bytes = stackalloc byte[size];
        stream.Position = offset;
        stream.ReadExactly(bytes);
        return Parse(bytes);
    }

    /// <summary>An unsigned number. It saturates, so that no later check meets a negative one.</summary>
    private long Parse(ReadOnlySpan<byte> bytes)
    {
        var number = 0UL;
        for (var i = 0; i < bytes.Length; i++)
        {
            number = (number << 8) | bytes[isBigEndian ? i : bytes.Length - 1 - i];
        }

        return long.CreateSaturating(number);
    }
}
