using TexCluster.Synthesis.Models;

namespace TexCluster.Client.Running;

/// <summary>What a name alone suggests about a file.</summary>
internal static class FileNames
{
    /// <summary>
    /// Formats that cannot be read are here too, so that such a map is refused by name and not missed.
    /// </summary>
    private static readonly string[] ImageExtensions =
    [
        ".png", ".jpg", ".jpeg", ".jpe", ".jfif", ".tif", ".tiff", ".tx", ".exr", ".tga", ".targa", ".bmp", ".webp",
        ".hdr", ".rgbe", ".gif", ".psd", ".dds", ".avif", ".heic", ".heif", ".jxl", ".jp2", ".ktx", ".ktx2",
    ];

    public static bool IsImage(string name) =>
        ImageExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    /// <summary>A folder's name may hold a dot, so not every extension tells.</summary>
    public static bool IsImageOrModel(string name) =>
        IsImage(name) || name.EndsWith(ModelFile.Extension, StringComparison.OrdinalIgnoreCase);
}
