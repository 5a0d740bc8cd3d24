using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>A folder's entries, sorted into materials, images that belong to none, and the rest.</summary>
internal sealed record FolderContents(
    IReadOnlyList<Asset> Materials, IReadOnlyList<MapName> Lone, IReadOnlyList<LeftOut> LeftOut)
{
    public const string Preview = "a preview";

    /// <param name="look">Called only for images that their names leave in doubt.</param>
    public static FolderContents Of(IReadOnlyList<string> entries, Sketching look)
    {
        var (materials, lone, left) = (new List<Asset>(), new List<MapName>(), new List<LeftOut>());
        foreach (var owned in AssetNames.ImagesAmong(entries).GroupBy(name => name.Owner))
        {
            var found = AssetSearch.MaterialsAmong([.. owned], look);
            var rest = owned.Except(Asset.NamesOf(found)).ToList();
            var previews = rest.FindAll(name => name.IsPreview(0) || IsPreviewOf(found, name));
            materials.AddRange(found);
            lone.AddRange(rest.Except(previews));
            left.AddRange(previews.Select(name => new LeftOut(name.Path, Preview)));
        }

        left.AddRange(entries.Where(entry => entry.EndsWith(JobPath.Separator) || !FileKinds.IsImage(entry))
            .Select(Why));
        return new FolderContents(materials, lone, left);
    }

    /// <summary>Whether it is called sphere.png, or by the start of a material's name.</summary>
    private static bool IsPreviewOf(List<Asset> materials, MapName name) =>
        (materials is not [] && name.Words.All(MapWords.IsPreviewShape))
        || (materials is [{ Images: [var map, ..] }]
            && Enumerable.Range(1, map.Stem).Any(words => map.Name.KeyOf(words) == name.Key));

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
