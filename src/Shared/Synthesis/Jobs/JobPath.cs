namespace TexCluster.Synthesis.Jobs;

/// <summary>The names of a job's files, spelled alike on every system: its client and its seed may differ.</summary>
internal static class JobPath
{
    public const char Separator = '/';

    /// <summary>Stands for a tile's number in the name of an output.</summary>
    public const string UdimToken = "<UDIM>";

    /// <summary>Far more than any material has, and few enough to be named in one request to a seed.</summary>
    public const int MaxEntries = 500;

    public static string Join(string folder, string member) =>
        folder.EndsWith(Separator) ? folder + member : folder + Separator + member;

    /// <summary>
    /// What <see cref="IJobFiles.List"/> gives where there are only names. A name that ends in the separator stands
    /// for a folder, which lets an empty one exist.
    /// </summary>
    public static IReadOnlyList<string>? EntriesAmong(IEnumerable<string> names, string folder)
    {
        var prefix = Join(folder, "");
        var inside = names.Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .Select(name => name[prefix.Length..]).ToList();
        var entries = inside.Select(rest => rest.IndexOf(Separator) is >= 0 and var end ? rest[..(end + 1)] : rest)
            .Where(entry => entry.TrimEnd(Separator) is not ("" or "." or ".."));
        return inside is [] ? null : [.. entries.Distinct().Order(StringComparer.Ordinal)];
    }
}
