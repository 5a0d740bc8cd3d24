using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Disk;

/// <summary>What a name alone suggests about a file.</summary>
internal static class FileNames
{
    public static bool IsImage(string name) => FolderContents.IsImageName(Path.GetFileName(name));

    /// <summary>A folder's name may hold a dot, so not every extension tells.</summary>
    public static bool IsImageOrModel(string name) =>
        IsImage(name) || name.EndsWith(ModelFile.Extension, StringComparison.OrdinalIgnoreCase);
}
