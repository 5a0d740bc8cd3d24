namespace TexCluster.Imaging.Codecs.Tiff;

/// <summary>How a field's values are stored (TIFF 6.0, section 2, and BigTIFF).</summary>
internal enum FieldType : ushort
{
    Short = 3,
    Long = 4,
    Rational = 5,
    Undefined = 7,
    Long8 = 16,
}

internal static class FieldTypes
{
    private static ReadOnlySpan<byte> Sizes => [1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 1, 1, 8, 8, 8];

    /// <summary>The bytes in one value; 1 for an unknown type.</summary>
    public static int Bytes(this FieldType type) => (int)type < Sizes.Length ? Sizes[(int)type] : 1;
}
