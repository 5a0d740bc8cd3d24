namespace TexCluster.Imaging.Codecs.Exr.Dwa;

/// <summary>Says how channels of one name and type are stored, in whichever layer.</summary>
/// <param name="Primary">0, 1 or 2 for the red, green or blue of a colour, and otherwise -1.</param>
internal sealed record DwaRule(string Suffix, ExrSampleType Type, DwaScheme Scheme, int Primary, bool IgnoresCase)
{
    public const int Primaries = 3;

    /// <summary>What holds in blocks before version 2, which list no rules.</summary>
    public static IReadOnlyList<DwaRule> Implied { get; } =
    [
        .. Lossy(0, "r", "red"), .. Lossy(1, "g", "grn", "green"), .. Lossy(2, "b", "blu", "blue"),
        .. Lossy(-1, "y", "by", "ry"),
        .. Enum.GetValues<ExrSampleType>().Select(type => new DwaRule("a", type, DwaScheme.RunLength, -1, true)),
    ];

    /// <summary>Reads a list that opens with its own length in bytes.</summary>
    public static List<DwaRule> ReadAll(BinaryReader reader)
    {
        var end = reader.BaseStream.Position + reader.ReadUInt16();
        var rules = new List<DwaRule>();
        while (reader.BaseStream.Position < end)
        {
            rules.Add(Read(reader));
        }

        return reader.BaseStream.Position == end ? rules : throw ExrDecompressor.Damaged();
    }

    public bool Matches(ExrChannel channel) => channel.Type == Type
        && channel.Suffix.Equals(Suffix, IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    private static DwaRule Read(BinaryReader reader)
    {
        var (suffix, bits, type) = (ExrAttributes.ReadName(reader), reader.ReadByte(), reader.ReadByte());
        var rule = new DwaRule(
            suffix, (ExrSampleType)type, (DwaScheme)((bits >> 2) & 3), (bits >> 4) - 1, IgnoresCase: (bits & 1) != 0);
        var isSound = rule.Scheme == DwaScheme.Lossy
            ? rule is { Primary: < Primaries, Type: ExrSampleType.Half or ExrSampleType.Float }
            : rule is { Scheme: <= DwaScheme.RunLength, Primary: < 0, Type: <= ExrSampleType.Float };
        return isSound ? rule : throw ExrDecompressor.Damaged();
    }

    private static IEnumerable<DwaRule> Lossy(int primary, params string[] suffixes) =>
        from suffix in suffixes
        from type in (ExrSampleType[])[ExrSampleType.Half, ExrSampleType.Float]
        select new DwaRule(suffix, type, DwaScheme.Lossy, primary, IgnoresCase: true);
}
