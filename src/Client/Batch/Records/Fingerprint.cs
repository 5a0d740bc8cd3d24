using System.IO.Hashing;
using System.Text;
using TexCluster.Imaging;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Client.Batch.Records;

/// <summary>
/// Tells whether some files are as they were. Sizes and times answer at once in the usual case, and the contents settle
/// it where those have changed, as after a library is copied.
/// </summary>
internal sealed record Fingerprint(string Stamp, string Content)
{
    /// <param name="names">Files, or folders that stand for the files in them.</param>
    public static Fingerprint Of(IReadOnlyList<string> names) => new(StampOf(names), ContentOf(names));

    public static string HashOf(string text) => Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text)));

    /// <returns>Itself or its renewed twin if the files are as they were, and null otherwise.</returns>
    public Fingerprint? Confirm(IReadOnlyList<string> names, bool trustsDates = true)
    {
        try
        {
            var stamp = StampOf(names);
            var looksUnchanged = trustsDates && stamp == Stamp;
            return looksUnchanged ? this : ContentOf(names) == Content ? this with { Stamp = stamp } : null;
        }
        catch (Exception failure) when (failure is BadInputException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public static string StampOf(IReadOnlyList<string> names)
    {
        var stamps = new StringBuilder();
        foreach (var (path, member, _) in FilesOf(names))
        {
            var file = new FileInfo(path);
            var isLink = file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint);
            file = isLink ? new FileInfo(RealPath.Of(path)) : file;
            stamps.Append($"{member}/{(file.Exists ? file.Length : -1)}/{file.LastWriteTimeUtc.Ticks}/");
        }

        return HashOf(stamps.ToString());
    }

    public static string ContentOf(IReadOnlyList<string> names)
    {
        var hash = new XxHash128();
        foreach (var (path, member, open) in FilesOf(names))
        {
            // A pipe among the files would otherwise be waited on for ever.
            var isEmpty = new FileInfo(RealPath.Of(path)) is { Exists: true, Length: 0 };
            using var content = isEmpty ? Stream.Null : open();
            hash.Append(Encoding.UTF8.GetBytes($"{member}/{content.Length}/"));
            hash.Append(content);
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    /// <summary>An entry of an archive has that archive's size and time.</summary>
    private static IEnumerable<(string Path, string Member, Func<Stream> Open)> FilesOf(IReadOnlyList<string> names) =>
        names.SelectMany(name => InputFolder.Find(name) is { Tree: var tree } folder
            ? folder.Entries.Where(entry => !entry.EndsWith(JobPath.Separator))
                .Select(entry => (tree.FileOf(entry), entry, (Func<Stream>)(() => tree.Open(entry))))
            : [(FileTree.ArchiveOf(name) ?? name, "", () => InputFolder.OpenFile(name))]);
}
