using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Chooses which of an asset's images to carry: no preview, and the best copy of each map.</summary>
internal static class MapChoice
{
    /// <summary>What is left after all that names can tell.</summary>
    /// <returns>For each map, its copies.</returns>
    public static List<AssetImage[]> ByNames(Asset asset, List<LeftOut> left)
    {
        var images = Labelled([.. asset.Images.Where(image => !image.IsPreview)]);
        left.AddRange(asset.Images.Where(image => image.IsPreview)
            .Select(image => new LeftOut(image.Path, FolderContents.Preview)));

        var hasColour = images.Exists(image => image.Label.Role == MapRole.Colour);
        var readable = images.FindAll(image => FileKinds.IsReadableImage(image.Path));
        bool IsSpare(AssetImage image) => image.Label is { Roles: [], Words: not [] }
            || readable.Exists(other => other.Label.Roles.SequenceEqual(image.Label.Roles));
        string? WhyNot(AssetImage image) => image switch
        {
            // ambientCG names its rendered ball after the asset.
            { Label.Words: [] } when hasColour => FolderContents.Preview,
            _ when !readable.Contains(image) && IsSpare(image) => "an image in a format that cannot be read",
            _ => null,
        };

        var kept = images.FindAll(image => WhyNot(image) is null);
        left.AddRange(images.Except(kept).Select(image => new LeftOut(image.Path, WhyNot(image)!)));
        return
        [
            .. kept.GroupBy(image => $"{image.StemKey}/{string.Concat(image.Label.Words)}")
                .Select(copies => copies.ToArray()),
        ];
    }

    public static List<AssetImage> Of(Asset asset, FolderImages images, List<LeftOut> left)
    {
        var maps = ByNames(asset, left);
        images.Look([.. maps.SelectMany(Contenders).Select(image => image.Path)]);

        var chosen = new List<AssetImage>();
        foreach (var copies in maps)
        {
            var best = copies is [var only] ? only : BestOf(copies, images);
            chosen.Add(best);
            left.AddRange(copies.Where(image => image != best)
                .Select(image => new LeftOut(image.Path, $"another format or size of {best.Path}, which is used")));
        }

        return WithoutMisfits(chosen, images, left);
    }

    private static AssetImage BestOf(AssetImage[] copies, FolderImages images) =>
        Contenders(copies).MaxBy(image => images.Look([image.Path])[0] is { } sketch
            ? (sketch.Size.Area, !FileKinds.IsLossy(image.Path), sketch.Format.SampleType)
            : default)!;

    /// <summary>The copies that must be opened to find the best.</summary>
    private static IEnumerable<AssetImage> Contenders(AssetImage[] copies) =>
        copies.Where(image => !Array.Exists(copies, other => Outranks(other.Name, image.Name)));

    /// <summary>A copy beside the other maps comes first: one in a folder called 4k may be an earlier result.</summary>
    private static bool Outranks(MapName one, MapName other) => one.IsInPartFolder == other.IsInPartFolder
        ? other.Resolution > 0 && one.Resolution > other.Resolution
        : other.IsInPartFolder;

    /// <summary>Takes a role from the folder where the name has none, and drops Poliigon's workflow.</summary>
    private static List<AssetImage> Labelled(List<AssetImage> images)
    {
        var ending = images.FindAll(image => image.Label.Words is [var first, .., var last]
            && MapWords.Find(first) is not null && MapWords.IsWorkflow(last));
        var hasWorkflow = ending.Count > 1
            && ending.Exists(image => image.Label.Role is MapRole.Colour or MapRole.Normal);
        static MapRole? FolderRoleOf(AssetImage image) => new MapLabel(image.Name.FolderWords).Role;
        var hasRoleFolders = images.Exists(image => FolderRoleOf(image) != FolderRoleOf(images[0]));
        return images.ConvertAll(image => image switch
        {
            _ when hasWorkflow && ending.Contains(image) => image with { Label = new(image.Label.Words[..^1]) },
            { Label.Words: [] } when hasRoleFolders => image with { Label = new(image.Name.FolderWords) },
            _ => image,
        });
    }

    /// <summary>An image that no word calls a map must be readable, and have the others' shape.</summary>
    private static List<AssetImage> WithoutMisfits(List<AssetImage> chosen, FolderImages images, List<LeftOut> left)
    {
        static bool IsNamed(AssetImage image) => image.Label.Roles is not [];
        var sketches = images.Look(chosen.ConvertAll(image => image.Path));
        var seen = chosen.Zip(sketches, (image, sketch) => new { Image = image, Sketch = sketch }).ToList();
        var anchors = seen.Where(map => IsNamed(map.Image) || map.Sketch is { LooksLikeNormals: true })
            .Select(map => map.Sketch).OfType<MapSketch>().Where(sketch => !sketch.IsFlat).ToList();
        var room = MapSet.MaxMaps - chosen.Count(IsNamed);

        foreach (var map in seen.Where(map => !IsNamed(map.Image)))
        {
            var reason = WhyMisfit(map.Image, map.Sketch, anchors)
                ?? (room-- > 0 ? null : $"a material can have {MapSet.MaxMaps} maps");
            if (reason is not null)
            {
                chosen.Remove(map.Image);
                left.Add(new LeftOut(map.Image.Path, reason));
            }
        }

        return chosen;
    }

    private static string? WhyMisfit(AssetImage image, MapSketch? sketch, List<MapSketch> maps) => sketch switch
    {
        null => image.Label.Words is [] ? null : "it cannot be read",
        _ when maps is [] || maps.Exists(map => map.Size == sketch.Size) => null,
        _ when !maps.Exists(map => MapSketch.HaveOneShape(map.Size, sketch.Size)) => "it has not the maps' shape",
        _ => sketch.IsGrey || maps.Exists(sketch.IsInRegisterWith) ? null : "it does not show the maps' surface",
    };
}
