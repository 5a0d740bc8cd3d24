using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Settles by their pixels which images belong together, where their names do not.</summary>
internal static class AssetPixels
{
    /// <summary>Drops what may be another asset's map, unless it shows this one's surface.</summary>
    public static Asset WithoutOthers(Asset asset, Sketching look)
    {
        var doubtful = asset.Images.ToLookup(image => image.MayBeAnother && !image.IsPreview);
        if (!doubtful[true].Any())
        {
            return asset;
        }

        var maps = See(doubtful[false], look);
        var others = See(doubtful[true], look).Where(seen => !seen.Sketch.IsFlat && !Joins(seen, maps));
        return asset with { Images = [.. asset.Images.Except(others.Select(seen => seen.Image))] };
    }

    /// <summary>Adds images of another stem, such as ao.png beside rock_color.png, if they show the same surface.</summary>
    public static Asset WithStrays(Asset asset, IReadOnlyList<MapName> names, Sketching look)
    {
        var hasStem = asset.Images[0].Stem > 0;
        var strays = names.Select(name => new AssetImage(name, name.StemLength))
            .Where(image => !hasStem || image.Label.Roles is not []).ToList();
        if (strays is [])
        {
            return asset;
        }

        var maps = See(asset.Images, look);
        var joined = See(strays, look).Where(seen => Joins(seen, maps) || IsPlainlyAMap(seen, maps));
        return asset with { Images = [.. asset.Images, .. joined.Select(seen => seen.Image)] };
    }

    /// <summary>The materials in a group that may as well be a series of photos.</summary>
    public static List<Asset> MaterialsIn(Asset group, Sketching look)
    {
        var seen = See(group.Images, look);
        var normals = seen.FindAll(image => image.Sketch.LooksLikeNormals);
        var sharesStem = group.Name is not "" && group.Images.Any(image => !image.Label.Words.All(IsNumber));
        if (normals is [])
        {
            return (sharesStem && HasMapsWithoutNormals(seen)) || (group.Name is "" && HasNamedMaps(seen)) ? [group] : [];
        }

        var surfaces = new List<List<Seen>>();
        foreach (var normal in normals)
        {
            if (surfaces.Find(surface => Joins(normal, surface)) is { } same)
            {
                same.Add(normal);
            }
            else
            {
                surfaces.Add([normal]);
            }
        }

        // A map that is not like the normals may be like one that is, so the others are gone through twice.
        var others = seen.Except(normals).ToList();
        for (var pass = 0; pass < 2; pass++)
        {
            others.RemoveAll(image =>
            {
                var surface = surfaces.Find(surface => Joins(image, surface));
                surface?.Add(image);
                return surface is not null;
            });
        }

        // Beside one surface, a map may follow no other. A second picture that does not is a photo.
        var pictures = seen.Except(normals).Count(image => !image.Sketch.IsGrey);
        bool Fits(Seen image) => image.Sketch.IsGrey || pictures == 1
            || (sharesStem && (pictures == 2 || image.Image.Label.Role is not null));
        if (surfaces is [var only] && seen.Count > normals.Count && others.TrueForAll(Fits)
            && (sharesStem || (only.Count > normals.Count && pictures <= 2)))
        {
            return [group];
        }

        return
        [
            .. surfaces.Where(surface => surface.Except(normals).Any()).Select(surface =>
                group with { Images = [.. group.Images.Intersect(surface.Select(image => image.Image))] }),
        ];
    }

    private static bool IsNumber(string word) => word.All(char.IsAsciiDigit);

    /// <summary>One picture and grey images that follow it, or images that are what their names say.</summary>
    private static bool HasMapsWithoutNormals(List<Seen> seen) => HasNamedMaps(seen)
        || (seen.FindAll(image => !image.Sketch.IsGrey) is [var colour] && seen.Count > 1
            && seen.Exists(image => image != colour && Joins(image, [colour])));

    private static bool HasNamedMaps(List<Seen> seen)
    {
        var roles = seen.Select(image => image.Image.Label.Role ?? (image.Image.Label.Words is [] ? MapRole.Colour : null)).ToList();
        var hasStem = seen.TrueForAll(image => image.Image.Stem > 0);
        return roles.Distinct().Count() > 1 && !roles.Contains(null)
            && seen.Select(image => image.Image.Name.KeyOf(image.Image.Stem)).Distinct().Count() == 1
            && seen.Zip(roles).All(map => map.Second is MapRole.Colour or MapRole.Emission or MapRole.Orm or MapRole.Data || map.First.Sketch.IsScalar)
            && seen.TrueForAll(image => MapSketch.HaveOneShape(image.Sketch.Size, seen[0].Sketch.Size))
            && (hasStem || seen.Exists(image => IsTechnical(image.Image) || (image != seen[0] && Joins(image, [seen[0]]))));
    }

    /// <summary>Whether no photo would be called so.</summary>
    private static bool IsTechnical(AssetImage image) =>
        image.Label.Words.Any(word => MapWords.Find(word) is not null && !MapWords.IsEveryday(word));

    /// <summary>A map may be flat, or follow no other, and is then known by its name, size and kind together.</summary>
    private static bool IsPlainlyAMap(Seen stray, List<Seen> maps) =>
        stray.Image.Label.Role is { } role && !maps.Exists(map => map.Image.Label.Role == role)
        && (stray.Sketch.IsFlat || (stray.Image.Stem == 0 && IsTechnical(stray.Image)
            && maps.Exists(map => MapSketch.HaveOneShape(map.Sketch.Size, stray.Sketch.Size))));

    private static bool Joins(Seen image, List<Seen> maps) => maps.Exists(map => map.Sketch.IsInRegisterWith(image.Sketch));

    private static List<Seen> See(IEnumerable<AssetImage> images, Sketching look)
    {
        var wanted = images.Where(image => !image.IsPreview && FileKinds.IsReadableImage(image.Path)).ToList();
        return
        [
            .. wanted.Zip(look(wanted.ConvertAll(image => image.Path))).Where(pair => pair.Second is not null)
                .Select(pair => new Seen(pair.First, pair.Second!)),
        ];
    }

    private sealed record Seen(AssetImage Image, MapSketch Sketch);
}
