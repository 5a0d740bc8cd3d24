namespace TexCluster.Synthesis.Storage;

/// <summary>The names of a job's files, spelled alike on every system: its client and its seed may differ.</summary>
internal static class JobPath
{
    public const char Separator = '/';

    /// <summary>Stands for a tile's number in the name of an output.</summary>
    public const string UdimToken = "<UDIM>";

    /// <summary>Far more than any material has, and few enough to be named in one request to a seed.</summary>
    public const int MaxEntries = 500;

    /// <summary>A name from a Windows client may hold either.</summary>
    public static char[] Separators { get; } = [Separator, '\\'];

    /// <summary>The last part. <see cref="Path.GetFileName(string)"/> would depend on the system that asks.</summary>
    public static string NameOf(string path) => path[(path.LastIndexOfAny(Separators) + 1)..];

    /// <summary>The same for two spellings of one name.</summary>
    public static string Normalized(string path) => path.Replace('\\', Separator);

    public static string Join(string folder, string member) =>
        folder is [.., Separator or '\\'] ? folder + member : folder + Separator + member;

    /// <summary>
    /// What <see cref="IJobFiles.List"/> gives where there are only names. A name that ends in the separator stands
    /// for a folder, which lets an empty one exist.
    /// </summary>
    public static IReadOnlyList<string>? EntriesAmong(IEnumerable<string> names, string folder)
    {
        var prefix = Normalized(Join(folder, ""));
        var inside = names.Where(name => Normalized(name).StartsWith(prefix, StringComparison.Ordinal))
            .Select(name => name[prefix.Length..]).ToList();
        var entries = inside.Where(entry =>
            !entry.TrimEnd(Separators).Split(Separators).Any(part => part is "" or "." or ".."));
        return inside is [] ? null : [.. entries.Distinct().Order(StringComparer.Ordinal)];
    }
}
