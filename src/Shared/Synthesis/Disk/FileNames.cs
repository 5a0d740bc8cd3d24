using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Disk;

/// <summary>What a name alone suggests about a file.</summary>
internal static class FileNames
{
    /// <summary>A folder's name may hold a dot, so not every extension tells.</summary>
    public static bool IsImageOrModel(string name) =>
        FileKinds.IsImage(name) || name.EndsWith(ModelFile.Extension, StringComparison.OrdinalIgnoreCase);
}
