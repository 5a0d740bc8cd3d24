using TexCluster.Client.Batch.Manifests;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;

namespace TexCluster.Client.Batch.Planning;

/// <summary>Finds the images and materials under a folder, as the entries of a manifest would name them.</summary>
internal sealed class LibraryTree(string root, string output)
{
    private readonly HashSet<string> visited = new([RealPath.Of(output)], RealPath.Comparer);
    private readonly List<ManifestEntry> entries = [];

    public static List<ManifestEntry> Scan(string root, string output)
    {
        var tree = new LibraryTree(root, output);
        tree.Visit("");
        return tree.entries;
    }

    /// <summary>
    /// The assets that have maps of two roles or more, one of them colour or normal. That keeps metal.jpg and
    /// rough.jpg in a folder of photos from passing for a material.
    /// </summary>
    private static string[][] AssetsAmong(string[] images)
    {
        var named = images.Select(file => MapName.Of(file)).ToLookup(name => string.Join('/', name.Asset));
        return
        [
            .. named.Where(
                names => names.Select(name => name.Role ?? MapRole.Colour).Distinct().ToList() is [_, _, ..] roles
                    && roles.Any(role => role == MapRole.Colour || role.IsNormal()))
                .Select(names => names.First().Asset),
        ];
    }

    private static bool Belongs(string file, string[] asset)
    {
        var name = MapName.Of(file, asset);
        var extendsAsset = name.Asset.AsSpan().StartsWith(asset);
        return MapName.IsPreview(file) || (name.Role is null
            ? asset is not [] && (extendsAsset || asset.AsSpan().StartsWith(name.Asset))
            : extendsAsset && (asset is not [] || name.Asset is []));
    }

    private void Visit(string folder)
    {
        var path = Path.Join(root, folder);
        if (!visited.Add(RealPath.Of(path)))
        {
            return;
        }

        FileSystemInfo[] found;
        try
        {
            found = [.. new DirectoryInfo(path).EnumerateFileSystemInfos()
                .OrderBy(entry => entry.Name, StringComparer.Ordinal)];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            Add(folder, [], $"{path} cannot be listed: {failure.Message.TrimEnd('.')}. Check its permissions.");
            return;
        }

        AddImages(folder, [.. found.OfType<FileInfo>().Select(file => file.Name).Where(FolderContents.IsImageName)]);
        foreach (var inner in found.OfType<DirectoryInfo>().Where(inner => inner.Name is not (['.', ..] or "__MACOSX")))
        {
            Visit($"{folder}{inner.Name}/");
        }
    }

    private void AddImages(string folder, string[] images)
    {
        // Maps are never made one by one, as they would fall out of register.
        var assets = AssetsAmong(images);
        string[] lone = [.. images.Where(file => !assets.Any(asset => Belongs(file, asset)))];
        if (assets is [var one, var other, ..])
        {
            Add(folder, [], $"{Path.Join(root, folder)} holds the maps of {assets.Length} materials, such as "
                + $"{string.Join(' ', one)} and {string.Join(' ', other)}. Give each its own folder.");
        }
        else if (assets is [_])
        {
            Add(folder, [.. lone.SelectMany(file => new[] { "--role", $"{file}={RoleChoices.Skip}" })], null);
        }

        Array.ForEach(lone, file => Add(folder + file, [], null));
    }

    private void Add(string input, string[] arguments, string? error)
    {
        var name = input.TrimEnd('/');
        entries.Add(
            new ManifestEntry(Path.Join(root, name), [name is "" ? "." : name], null, null, [], arguments, error));
        if (entries.Count > BatchPlan.MaxItems)
        {
            throw BatchPlan.TooMany(root);
        }
    }
}
