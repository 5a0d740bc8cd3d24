namespace TexCluster.Imaging.Codecs.Tiff;

/// <summary>A field to be written, with its values in little-endian order.</summary>
internal sealed record TiffField(Tag Tag, FieldType Type, ReadOnlyMemory<byte> Bytes)
{
    public static TiffField Of(Tag tag, FieldType type, params IEnumerable<long> values) =>
        new(tag, type, values.SelectMany(value => BitConverter.GetBytes(value).Take(type.Bytes())).ToArray());

    /// <summary>A directory that ends the file, followed by the values that do not fit in it.</summary>
    /// <param name="start">The even offset at which it will stand.</param>
    public static byte[] Directory(IReadOnlyList<TiffField> fields, long start, bool isBig)
    {
        var (offsetBytes, countBytes) = isBig ? (sizeof(long), sizeof(long)) : (sizeof(uint), sizeof(ushort));
        var valuesStart = start + countBytes + (fields.Count * (4 + (2 * offsetBytes))) + offsetBytes;
        List<byte> entries = [];
        List<byte> values = [];
        void Add(long number, int size) => entries.AddRange(BitConverter.GetBytes(number).AsSpan(0, size));

        Add(fields.Count, countBytes);
        foreach (var (tag, type, bytes) in fields.OrderBy(field => field.Tag))
        {
            Add((long)tag, sizeof(ushort));
            Add((long)type, sizeof(ushort));
            Add(bytes.Length / type.Bytes(), offsetBytes);
            if (bytes.Length <= offsetBytes)
            {
                entries.AddRange(bytes.Span);
                Add(0, offsetBytes - bytes.Length);
            }
            else
            {
                Add(valuesStart + values.Count, offsetBytes);
                values.AddRange(bytes.Span);
                values.AddRange(new byte[bytes.Length % 2]);
            }
        }

        Add(0, offsetBytes);
        return [.. entries, .. values];
    }
}
