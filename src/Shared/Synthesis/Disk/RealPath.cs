namespace TexCluster.Synthesis.Disk;

/// <summary>Tells whether two names lead to one file, following links in every part of the path.</summary>
internal static class RealPath
{
    /// <summary>Linux's own bound, beyond which the links are taken to be a loop.</summary>
    private const int MaximumLinks = 40;

    /// <summary>The usual file systems of Windows and macOS ignore case.</summary>
    public static StringComparer Comparer =>
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static string Of(string name)
    {
        var linksLeft = MaximumLinks;

        // .NET drops "a/.." from a name before it opens the file, even where "a" is a link, so this must too.
        return Follow(Path.GetFullPath(name), ref linksLeft);
    }

    private static string Follow(string path, ref int linksLeft)
    {
        var real = Path.GetPathRoot(path)!;
        foreach (var part in path[real.Length..].Split(Path.DirectorySeparatorChar))
        {
            // What has been walked so far holds no link, so ".." after it is its parent.
            var next = Path.GetFullPath(Path.Join(real, part));
            real = new FileInfo(next).LinkTarget is { } target && linksLeft-- > 0
                ? Follow(Path.Combine(real, target), ref linksLeft)
                : next;
        }

        return Path.TrimEndingDirectorySeparator(real);
    }
}
