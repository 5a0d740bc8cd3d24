using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Checks by their pixels the materials that names have found.</summary>
internal static class AssetPixels
{
    /// <summary>Whether it has only words that photos have too, as in car_color and car_metal, and is photos.</summary>
    public static bool IsPhotos(Asset asset, Sketching look)
    {
        if (asset.Images.Any(image => image.Label.IsTechnical))
        {
            return false;
        }

        var seen = SeenImage.Of(asset.Images, look);
        var colours = seen.FindAll(map => map.Label.Role == MapRole.Colour);
        return seen is [] || seen.Exists(map => map is { IsAsNamed: false, IsPicture: true } && !map.Joins(colours));
    }

    /// <summary>Drops what may be another asset's map, unless it shows this one's surface.</summary>
    public static Asset WithoutOthers(Asset asset, Sketching look)
    {
        var doubtful = asset.Images.Where(image => image.MayBeAnother && !image.IsPreview).ToList();
        if (doubtful is [])
        {
            return asset;
        }

        var maps = SeenImage.Of(asset.Images.Except(doubtful), look);
        var own = SeenImage.Of(doubtful, look).Where(seen => seen.Sketch.IsFlat || seen.Joins(maps));
        var others = doubtful.Where(image => FileKinds.IsReadableImage(image.Path))
            .Except(own.Select(seen => seen.Image));
        return asset with { Images = [.. asset.Images.Except(others)] };
    }

    /// <summary>Adds images of another stem, such as ao.png beside rock_color.png, that show its surface.</summary>
    public static Asset WithStrays(Asset asset, IReadOnlyList<MapName> names, Sketching look)
    {
        var stem = asset.Images[0].StemKey;
        var strays = names.Select(AssetImage.Of)
            .Where(image => stem is "" || image.Label.Roles is not [] || RunsOn(image.Name.Key, stem)).ToList();
        if (strays is [])
        {
            return asset;
        }

        var maps = SeenImage.Of(asset.Images, look);
        var joined = SeenImage.Of(strays, look).Where(seen => seen.Joins(maps) || IsPlainlyAMap(seen, maps));
        return asset with { Images = [.. asset.Images, .. joined.Select(seen => seen.Image)] };
    }

    /// <summary>Whether a name is the stem and then an unknown word, with nothing between them.</summary>
    private static bool RunsOn(string name, string stem) =>
        name.StartsWith(stem, StringComparison.Ordinal) && char.IsLetter(name.ElementAtOrDefault(stem.Length));

    /// <summary>A map may be flat, or follow no other, and is then known by its name, size and kind together.</summary>
    private static bool IsPlainlyAMap(SeenImage stray, List<SeenImage> maps)
    {
        var fillsGap = stray.Label.Role is { } role && !maps.Exists(map => map.Label.Role == role);
        var isOnlyItsRole = stray.Image.Stem == 0 && stray.Label.IsTechnical;
        return fillsGap && (stray.Sketch.IsFlat || (isOnlyItsRole && maps.Exists(stray.HasShapeOf)));
    }
}
