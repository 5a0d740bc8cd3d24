using TexCluster.Imaging;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>A folder's entries, sorted by their names alone into the maps of one material and the rest.</summary>
/// <param name="Maps">In the order of their roles, so that no result depends on how the files are named.</param>
internal sealed record FolderContents(IReadOnlyList<(string File, MapRole Role)> Maps, IReadOnlyList<LeftOut> LeftOut)
{
    /// <summary>Some cannot be read. A map in such a format must be refused, and not passed over.</summary>
    public static readonly string[] ImageExtensions =
    [
        ".png", ".jpg", ".jpeg", ".jpe", ".jfif", ".tif", ".tiff", ".exr", ".tga", ".bmp", ".webp", ".hdr", ".gif",
        ".avif", ".heic", ".jxl", ".jp2", ".dds",
    ];

    /// <summary>Hidden files include the ._ twins that macOS leaves on other disks.</summary>
    public static bool IsImageName(string file) =>
        !file.StartsWith('.') && ImageExtensions.Contains(Path.GetExtension(file).ToLowerInvariant());

    public static FolderContents Of(string folder, IReadOnlyList<string> entries, RoleChoices roles)
    {
        var chosen = entries.ToDictionary(file => file, file => roles.For(JobPath.Join(folder, file), isLone: false));
        var named = NamesOf([.. entries.Where(file => chosen[file] is null && IsImageName(file))]);
        RequireOneMaterial(folder, named);

        MapRole? RoleOf(string file) => chosen[file] is { } choice ? choice.Role : named.GetValueOrDefault(file)?.Role;
        var maps = entries.Where(file => RoleOf(file) is not null).Select(file => (file, Role: RoleOf(file)!.Value));
        var contents = new FolderContents(
            [.. maps.OrderBy(map => map.Role)],
            [.. entries.Where(file => RoleOf(file) is null)
                .Select(file => new LeftOut(file, Why(file, chosen[file])))]);

        return contents.Maps.Count switch
        {
            0 => throw new BadInputException(
                $"{folder} holds no image with a map's name, such as rock_color.png. Name one image, say what its "
                + "files are with --role FILE=ROLE, or use `batch` for a folder of many textures."),
            > MapSet.MaxMaps => throw new BadInputException(
                $"{folder} holds {contents.Maps.Count} maps; a material can have {MapSet.MaxMaps}. "
                + "Leave some out with --role FILE=skip."),
            _ => contents,
        };
    }

    /// <summary>
    /// Reads the names twice. Once the asset's name is known its own words cannot pass for a map's, so that
    /// Metal_Plate.png is no metalness map beside Metal_Plate_Color.png.
    /// </summary>
    private static Dictionary<string, MapName> NamesOf(string[] images)
    {
        var asset = images.Select(file => MapName.Of(file)).Where(name => name.Role is not null)
            .GroupBy(name => string.Join('/', name.Asset))
            .MaxBy(group => (group.Count(), group.Key.Length))?.First().Asset;
        var names = images.ToDictionary(file => file, file => MapName.Of(file, asset));

        // As in rock.png beside rock_normal.png, the colour map may have no word of its own.
        var bare = images.Where(file => names[file].Role is null && names[file].Asset.AsSpan().SequenceEqual(asset));
        if (!names.Values.Any(name => name.Role == MapRole.Colour) && bare.ToList() is [var only])
        {
            names[only] = names[only] with { Role = MapRole.Colour };
        }

        return names;
    }

    private static void RequireOneMaterial(string folder, Dictionary<string, MapName> names)
    {
        foreach (var alike in names.Where(name => name.Value.Role is not (null or MapRole.Data))
            .GroupBy(name => name.Value.Role!.Value))
        {
            var (first, name) = alike.First();
            if (alike.FirstOrDefault(other => !other.Value.Asset.SequenceEqual(name.Asset)
                || MapName.UdimOf(other.Key) != MapName.UdimOf(first)) is { Key: { } second })
            {
                throw new BadInputException(
                    $"{folder} holds two {alike.Key.Name()} maps, {first} and {second}. Give each material its own "
                    + $"folder, or say what one is, as in --role \"{second}={RoleChoices.Skip}\".");
            }
        }
    }

    private static string Why(string file, RoleChoice? choice) => file switch
    {
        _ when choice is not null => "skipped by --role",
        _ when file.EndsWith('/') => "a folder",
        _ when !IsImageName(file) => "not an image",
        _ when MapName.IsPreview(file) => "a preview",
        _ => "no word of its name is a map's",
    };
}
