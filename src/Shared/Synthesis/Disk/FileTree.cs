using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Files;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Disk;

/// <summary>A folder and all below it, on the disk or in a ZIP archive.</summary>
internal sealed class FileTree
{
    /// <summary>A folder that has this entry holds a batch's results, and is no part of a material above it.</summary>
    public const string BatchRecords = ".texcluster";

    /// <summary>The folder on the disk, or the archive.</summary>
    private readonly string root;
    private readonly ZipFolder? archive;

    /// <summary>Where the tree starts in the archive.</summary>
    private readonly string inner;

    private FileTree(string root, ZipFolder? archive, string inner) =>
        (this.root, this.archive, this.inner) = (root, archive, inner);

    public bool IsArchived => archive is not null;

    /// <returns>Null if the name leads to no folder, no archive and no folder in one.</returns>
    public static FileTree? At(string name)
    {
        if (Directory.Exists(name))
        {
            return new FileTree(name, null, "");
        }

        if (ArchiveOf(name) is not { } path)
        {
            return null;
        }

        var rest = name[path.Length..].Replace('\\', JobPath.Separator).Trim(JobPath.Separator);
        var tree = new FileTree(path, new ZipFolder(path, () => InputFile.Open(path)), rest is "" ? "" : $"{rest}/");
        return tree.archive!.EntriesIn(tree.inner) is null ? null : tree;
    }

    /// <summary>The start of a name that is a ZIP archive on the disk, if any is.</summary>
    public static string? ArchiveOf(string name)
    {
        for (var path = name; !string.IsNullOrEmpty(path); path = Path.GetDirectoryName(path))
        {
            if (FileKinds.IsZip(path) && File.Exists(path))
            {
                return name.StartsWith(path, StringComparison.Ordinal) ? path : null;
            }
        }

        return null;
    }

    /// <summary>The tree of one of its folders, whose name ends in a slash.</summary>
    public FileTree Below(string folder) =>
        archive is null ? new FileTree(Path.Join(root, folder), null, "") : new FileTree(root, archive, inner + folder);

    /// <summary>The file on the disk that holds an entry.</summary>
    public string FileOf(string entry) => archive is null ? JobPath.Join(root, entry) : root;

    public bool Holds(string file) => archive?.Holds(inner + file) ?? File.Exists(FileOf(file));

    /// <inheritdoc cref="FolderListing"/>
    public IReadOnlyList<string>? List(string subfolder)
    {
        if (archive is not null)
        {
            return archive.EntriesIn(inner + subfolder);
        }

        try
        {
            List<string> entries = [.. new DirectoryInfo(Path.Join(root, subfolder)).EnumerateFileSystemInfos()
                .Select(entry => entry is DirectoryInfo ? entry.Name + JobPath.Separator : entry.Name)];
            return subfolder is not "" && entries.Contains(BatchRecords + JobPath.Separator) ? null : entries;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var cause = failure is IOException ? failure.Message.TrimEnd('.') : "permission denied";
            return subfolder is not ""
                ? null
                : throw new BadInputException($"{root} cannot be listed: {cause}. Check it, or use a copy.", failure);
        }
    }

    /// <summary>
    /// An entry that is no image by name or by content, such as a scene or an archive, reads as empty. A cluster is
    /// then spared its upload, and sees just what a local run sees.
    /// </summary>
    public Stream Open(string entry)
    {
        if (archive is not null || entry.EndsWith(JobPath.Separator))
        {
            return FileKinds.IsImage(entry) ? archive!.Open(inner + entry) : new MemoryStream();
        }

        // Pipes and devices have no length either, and opening one could wait for ever.
        var path = FileOf(entry);
        var isEmpty = new FileInfo(RealPath.Of(path)) is { Exists: true, Length: 0 };
        return !isEmpty && (FileKinds.IsImage(path) || HoldsImage(path)) ? InputFile.Open(path) : new MemoryStream();
    }

    private static bool HoldsImage(string name)
    {
        try
        {
            using var content = InputFile.Open(name);
            return FileSignature.Identify(content) is not null;
        }
        catch (BadInputException)
        {
            // A lock file or a dead link is no reason to refuse the maps beside it.
            return false;
        }
    }
}
