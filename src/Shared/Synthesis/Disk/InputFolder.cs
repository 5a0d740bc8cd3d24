using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Disk;

/// <summary>
/// An input that is several files: a folder, a ZIP archive, a folder in one, or one material among those of any of
/// these, named as in <c>downloads/brick</c> for <c>downloads/brick_color.png</c> and its like.
/// </summary>
/// <param name="Entries">As <see cref="IJobFiles.List"/> gives them.</param>
internal sealed record InputFolder(FileTree Tree, IReadOnlyList<string> Entries)
{
    /// <param name="outputs">Folders that are being written, and so are not looked into.</param>
    /// <returns>Null if the name is that of one file, or of nothing.</returns>
    public static InputFolder? Find(string name, IReadOnlyList<string>? outputs = null)
    {
        if (FileTree.At(name) is { } tree)
        {
            bool IsOutput(string subfolder) => subfolder is not "" && !tree.IsArchived && (outputs ?? []).Any(
                output => RealPath.Comparer.Equals(RealPath.Of(output), RealPath.Of(tree.FileOf(subfolder))));
            var entries = FolderScope.OfInput(name, folder => IsOutput(folder) ? null : tree.List(folder));
            return new InputFolder(tree, entries);
        }

        if (Path.Exists(name) || FileKinds.IsImage(name) || ParentOf(name) is not { } parent)
        {
            return null;
        }

        var asset = AssetNames.Find(AssetNames.ImagesAmong(FolderScope.Own(parent.List)), Path.GetFileName(name));
        return asset is null ? null : new InputFolder(parent, [.. asset.Images.Select(image => image.Path)]);
    }

    /// <summary>Opens one file, which may be in an archive.</summary>
    public static Stream OpenFile(string name) =>
        FileTree.ArchiveOf(name) is { } archive && archive != name && ParentOf(name) is { } parent
        && parent.Holds(Path.GetFileName(name))
            ? parent.Open(Path.GetFileName(name))
            : InputFile.Open(name);

    public static bool Exists(string name) =>
        Path.Exists(name) || (ParentOf(name)?.Holds(Path.GetFileName(name)) ?? false) || Find(name) is not null;

    private static FileTree? ParentOf(string name) =>
        FileTree.At(Path.GetDirectoryName(name) is { Length: > 0 } folder ? folder : ".");
}
