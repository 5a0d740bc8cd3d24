using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>A folder's entries, sorted into materials, images that belong to none, and the rest.</summary>
internal sealed record FolderContents(
    IReadOnlyList<Asset> Materials, IReadOnlyList<MapName> Lone, IReadOnlyList<LeftOut> LeftOut)
{
    public const string Preview = "a preview";

    /// <summary>More images than this under one stem are a series of photos, and are not opened to find out.</summary>
    private const int LargestGroup = 2 * MapSet.MaxMaps;

    /// <param name="look">Called only for images that their names leave in doubt.</param>
    public static FolderContents Of(IReadOnlyList<string> entries, Sketching look)
    {
        var (materials, lone, left) = (new List<Asset>(), new List<MapName>(), new List<LeftOut>());
        foreach (var owned in AssetNames.ImagesAmong(entries).GroupBy(name => name.Owner))
        {
            var found = MaterialsAmong([.. owned], look);
            var rest = owned.Except(NamesOf(found)).ToLookup(name => name.IsPreview(0) || IsPreviewOf(found, name));
            materials.AddRange(found);
            lone.AddRange(rest[false]);
            left.AddRange(rest[true].Select(name => new LeftOut(name.Path, Preview)));
        }

        left.AddRange(entries.Where(entry => entry.EndsWith(JobPath.Separator) || !FileKinds.IsImage(entry)).Select(Why));
        return new FolderContents(materials, lone, left);
    }

    private static IEnumerable<MapName> NamesOf(IEnumerable<Asset> assets) =>
        assets.SelectMany(asset => asset.Images).Select(image => image.Name);

    private static List<Asset> MaterialsAmong(List<MapName> names, Sketching look)
    {
        var materials = AssetNames.Certain(names).ConvertAll(asset => AssetPixels.WithoutOthers(asset, look));
        List<MapName> Rest() => [.. names.Except(NamesOf(materials)).Where(name => !name.IsPreview(0))];

        materials.AddRange(AssetNames.Possible(Rest()).Where(group => group.Images.Count <= LargestGroup)
            .SelectMany(group => AssetPixels.MaterialsIn(group, look)));

        var rest = Rest();
        if (materials is [] && rest.Count is > 1 and <= MapSet.MaxMaps)
        {
            return AssetPixels.MaterialsIn(new Asset("", [.. rest.Select(name => new AssetImage(name, name.StemLength))]), look);
        }

        return materials is [var only] && rest.Count <= LargestGroup
            ? [AssetPixels.WithStrays(only, rest, look)]
            : materials;
    }

    /// <summary>Whether it is called sphere.png, or by the start of a material's name.</summary>
    private static bool IsPreviewOf(List<Asset> materials, MapName name) => materials is not []
        && (name.Words.All(MapWords.IsPreviewShape)
            || (materials is [{ Images: [var image, ..] }]
                && Enumerable.Range(1, image.Stem).Any(words => image.Name.KeyOf(words) == name.KeyOf(name.Words.Length))));

    private static LeftOut Why(string entry) => entry switch
    {
        _ when entry.EndsWith(JobPath.Separator) => new(entry, "a folder") { IsNotable = false },
        _ when FileKinds.IsZip(entry) => new(entry, "an archive, which is read only when it is named itself"),
        _ when FileKinds.IsArchive(entry) => new(entry, "an archive that cannot be read; unpack it"),
        _ when FileKinds.IsOtherImage(entry) => new(entry, "an image in a format that cannot be read"),
        _ => new(entry, "not an image") { IsNotable = false },
    };
}

/// <summary>Opens images of a folder, and gives null for each that cannot be read.</summary>
internal delegate MapSketch?[] Sketching(IReadOnlyList<string> paths);
