namespace TexCluster.Synthesis.Storage;

/// <summary>What a file's extension suggests that it is.</summary>
internal static class FileKinds
{
    /// <summary>Stands in a material's folder while its maps are being replaced.</summary>
    public const string IncompleteMarker = "INCOMPLETE-texcluster.txt";

    private static readonly string[] Readable =
        [".png", ".jpg", ".jpeg", ".jpe", ".jfif", ".tif", ".tiff", ".exr", ".tga", ".bmp", ".webp", ".hdr"];

    private static readonly string[] Lossy = [".jpg", ".jpeg", ".jpe", ".jfif", ".webp"];

    /// <summary>
    /// Working files and engines' own formats, which are named when left out but never taken for maps.
    /// </summary>
    private static readonly string[] OtherImages =
        [".psd", ".psb", ".xcf", ".kra", ".ktx", ".ktx2", ".basis", ".tx", ".rat", ".svg", ".dng", ".cr2", ".nef",
            ".arw", ".ppm", ".pgm", ".pfm", ".heif"];

    private static readonly string[] Archives = [".zip", ".7z", ".rar", ".tar", ".gz", ".tgz", ".unitypackage"];

    private static readonly string[] Scenes =
        [".gltf", ".glb", ".mtlx", ".usd", ".usda", ".usdc", ".usdz", ".blend", ".tres", ".sbsar", ".fbx", ".obj",
            ".mtl", ".uasset", ".texmodel"];

    /// <summary>
    /// Some cannot be read. A map that is only in such a format must be refused, and not passed over.
    /// </summary>
    public static string[] ImageExtensions { get; } = [.. Readable, ".gif", ".avif", ".heic", ".jxl", ".jp2", ".dds"];

    /// <summary>Hidden files include the ._ twins that macOS leaves on other disks.</summary>
    public static bool IsHidden(string path) => JobPath.NameOf(path) is ['.', ..] or "__MACOSX";

    public static bool IsImage(string path) => Has(path, ImageExtensions);

    public static bool IsReadableImage(string path) => Has(path, Readable);

    public static bool IsLossy(string path) => Has(path, Lossy);

    public static bool IsOtherImage(string path) => Has(path, OtherImages);

    public static bool IsArchive(string path) => Has(path, Archives);

    public static bool IsZip(string path) => Has(path, [".zip"]);

    /// <summary>Whether whoever typed this name meant one file, and so would be misled by a folder.</summary>
    public static bool NamesOneFile(string path) =>
        IsImage(path) || IsOtherImage(path) || IsArchive(path) || Has(path, Scenes);

    private static bool Has(string path, string[] extensions) =>
        !IsHidden(path) && extensions.Contains(Path.GetExtension(path).ToLowerInvariant());
}
