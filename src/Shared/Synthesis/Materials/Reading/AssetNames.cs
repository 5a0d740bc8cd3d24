using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Groups images by their common stems, without opening them.</summary>
internal static class AssetNames
{
    /// <summary>More images than this under one stem are a series of photos, and are not opened to find out.</summary>
    public const int LargestGroup = 2 * MapSet.MaxMaps;

    public static List<MapName> ImagesAmong(IEnumerable<string> entries) =>
        [.. entries.Where(entry => !entry.EndsWith(JobPath.Separator) && FileKinds.IsImage(entry))
            .Select(entry => new MapName(entry))];

    /// <summary>
    /// The groups whose names alone make them materials: two roles or more after one stem, one of them colour or
    /// normal. An image goes to the longest such stem, so the metal in rusty_metal_diff is no map's word.
    /// </summary>
    public static List<Asset> Certain(IReadOnlyList<MapName> names)
    {
        var splits = names.Where(name => !name.IsPreview(name.StemLength))
            .SelectMany(name => Enumerable.Range(0, name.Words.Length + 1).Select(stem => new Split(name, stem)))
            .ToLookup(split => split.Name.OwnedKeyOf(split.Stem));
        var stems = splits.Where(alike => IsMaterial([.. alike]) && !IsLayer(alike.First(), splits))
            .Select(alike => alike.Key).ToHashSet();

        return
        [
            .. names.Select(name => LongestStem(name, stems)).OfType<AssetImage>()
                .GroupBy(image => image.Name.OwnedKeyOf(image.Stem))
                .SelectMany(alike => SplitBySuffix([.. alike])).Where(asset => IsMaterial(asset.Images)),
        ];
    }

    /// <summary>The groups of names that start alike, and are small enough to open.</summary>
    public static IEnumerable<MapName[]> Families(IEnumerable<MapName> names, int stem = 1) =>
        names.Where(name => name.Words.Length >= stem).GroupBy(name => name.KeyOf(stem))
            .Where(alike => alike.Count() > 1)
            .SelectMany(alike => alike.Count() <= LargestGroup ? [[.. alike]] : FamiliesWithin(alike, stem));

    /// <summary>The groups of two or more that share so many first words.</summary>
    public static List<Asset> WithStemOf(int stem, IEnumerable<MapName> names) =>
    [
        .. names.Where(name => name.Words.Length >= stem).Select(name => new AssetImage(name, stem))
            .GroupBy(image => image.StemKey).Where(alike => alike.Count() > 1).Select(alike => Named([.. alike], [])),
    ];

    /// <summary>Groups such as d_brick and n_brick, or T_Wall_D_01 and T_Wall_N_01.</summary>
    /// <param name="placesIn">The words of a name in which others may differ from it.</param>
    public static IEnumerable<Asset> DifferingInOneWord(List<MapName> names, Func<MapName, IEnumerable<int>> placesIn)
    {
        static string Around(MapName name, int at) => $"{name.KeyOf(at)}/{string.Concat(name.Words[(at + 1)..])}";
        var wanted = names.SelectMany(name => placesIn(name).Where(at => at < name.Words.Length - 1)
            .Select(at => Around(name, at))).ToHashSet();
        return names.Where(_ => wanted.Count > 0)
            .SelectMany(name => name.Words.Select((_, at) => new Split(name, at)))
            .Where(place => wanted.Contains(Around(place.Name, place.Stem)))
            .GroupBy(
                place => Around(place.Name, place.Stem),
                place => new AssetImage(place.Name, place.Stem) { Label = new([place.Name.Words[place.Stem]]) })
            .Where(alike => alike.Count() is > 1 and <= LargestGroup)
            .Select(alike => Named([.. alike], alike.First().Name.Spelled[(alike.First().Stem + 1)..]));
    }

    /// <summary>Where a name has N in its midst. With an initial at its end, as in Wall_N_D, N is no map.</summary>
    public static IEnumerable<int> NormalInitialOf(MapName name) => Enumerable.Range(0, name.Words.Length)
        .Where(at => MapWords.FindInitial(name.Words[at]) is [MapRole.Normal]
            && MapWords.FindInitial(name.Words[^1]) is []);

    /// <summary>The group of that name, which is how one material of a folder of several is addressed.</summary>
    public static Asset? Find(IReadOnlyList<MapName> names, string name)
    {
        // A folder may hold thousands, and only names with the first word can have a bearing on the group.
        var words = Array.ConvertAll(NameWords.Split(name).Words, NameWords.Fold);
        var related = names
            .Where(other => words is [var first, ..] && other.Key.Contains(first, StringComparison.Ordinal)).ToList();
        var certain = Certain(related);
        var taken = certain.Where(asset => asset.NamesColour).SelectMany(asset => asset.Images)
            .Where(image => !image.MayBeAnother && image.Stem >= words.Length).Select(image => image.Name);
        var rest = related.Except(taken).ToList();
        return certain.Concat(DifferingInOneWord(rest, NormalInitialOf))
            .Concat(WithStemOf(words.Length, rest).Select(WithoutLongerStems))
            .FirstOrDefault(asset => asset.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>In a crowd, the names that end near the stem may still be one material.</summary>
    private static List<MapName[]> FamiliesWithin(IEnumerable<MapName> crowd, int stem)
    {
        var families = Families(crowd, stem + 1).ToList();
        var near = crowd.Except(families.SelectMany(family => family)).Where(name => name.StemLength <= stem).ToArray();
        return near.Length is > 1 and <= LargestGroup ? [.. families, near] : families;
    }

    /// <summary>Beside brick_d and brick_n, whatever starts as brick_wall_d does is of another asset.</summary>
    private static Asset WithoutLongerStems(Asset asset)
    {
        var labels = asset.Images.Where(image => image.Label.Words is [_]).Select(image => image.Label.Words[0]);
        var others = asset.Images.Where(image => image.Label.Words is [_, .., var last] && labels.Contains(last))
            .Select(image => image.Label.Words[0]).Except(labels).ToHashSet();
        return asset with { Images = [.. asset.Images.Where(image => !others.Overlaps(image.Label.Words.Take(1)))] };
    }

    private static AssetImage? LongestStem(MapName name, HashSet<string> stems)
    {
        for (var stem = name.Words.Length; stem >= 0; stem--)
        {
            // Every name starts with the empty stem, so there it must go on with a map's word.
            if (stems.Contains(name.OwnedKeyOf(stem)) && (stem > 0 || RoleAfter(name, 0) is not null))
            {
                return new AssetImage(name, stem);
            }
        }

        return null;
    }

    /// <summary>The role of the first word after a stem. With none it is that of the folder, or else colour.</summary>
    private static MapRole? RoleAfter(MapName name, int stem) =>
        name.Words.Skip(stem).FirstOrDefault(word => !MapWords.IsQualifier(word)) is { } next
            ? MapWords.Find(next)
            : new MapLabel(name.FolderWords).Role ?? MapRole.Colour;

    private static MapRole? NamedRoleAfter(MapName name, int stem) =>
        stem < name.Words.Length ? RoleAfter(name, stem) : null;

    private static bool IsMaterial(IReadOnlyList<AssetImage> images) =>
        IsMaterial([.. images.Where(image => !image.IsPreview).Select(image => new Split(image.Name, image.Stem))]);

    private static bool IsMaterial(Split[] splits)
    {
        if (splits.Length < 2)
        {
            return false;
        }

        var roles = MapWords.RolesOf(splits, split => RoleAfter(split.Name, split.Stem));
        var hasNormal = roles.Any(role => role.IsNormal());
        var namesColour = splits.Any(split => NamedRoleAfter(split.Name, split.Stem) == MapRole.Colour);
        var isTechnical = roles.Length > 2 && splits.Any(split => split.Name.Words.Take(1).Any(MapWords.IsTechnical));

        // rusty.jpg with rusty_metal.jpg, or color.jpg with metal.jpg, may be two photos.
        return roles.Length > 1 && (hasNormal || (namesColour && (splits[0].Stem > 0 || isTechnical)));
    }

    /// <summary>Whether a stem such as wall_coat or wall_base names a part of the material wall.</summary>
    private static bool IsLayer(Split split, ILookup<string, Split> splits)
    {
        var (name, stem) = split;
        var last = stem > 0 ? name.Words[stem - 1] : "";
        var isPart = MapWords.IsLayer(last) || MapWords.IsQualifier(last)
            || MapWords.Find(last) is MapRole.Data or MapRole.Emission;
        return isPart && splits[name.OwnedKeyOf(stem - 1)]
            .Any(other => NamedRoleAfter(other.Name, other.Stem) is not null && other.Name.Words[other.Stem] != last);
    }

    /// <summary>
    /// Parts a group whose names differ after the maps' words, as do albedo_rock and albedo_sand, or UDIM tiles. One
    /// colour in two variants is not parted, since neither has maps of its own.
    /// </summary>
    private static IEnumerable<Asset> SplitBySuffix(AssetImage[] images)
    {
        var bySuffix = images.ToLookup(image => string.Concat(SuffixOf(image).Select(NameWords.Fold)));
        var parts = bySuffix.Where(alike => IsMaterial([.. alike])).ToList();
        if (parts.Count < 2)
        {
            return [Named(images, images[0].Stem == 0 && parts is [var one] ? SuffixOf(one.First()) : [])];
        }

        var plain = images.Except(parts.Where(part => part.Key is not "").SelectMany(part => part)).ToArray();
        return parts.Select(part => Named(part.Key is "" ? plain : [.. part], SuffixOf(part.First())));
    }

    private static string[] SuffixOf(AssetImage image) =>
        image.Name.Spelled[Math.Max(image.Stem, 1 + Array.FindLastIndex(image.Name.Words, MapWords.IsOfLabel))..];

    private static Asset Named(AssetImage[] images, string[] suffix)
    {
        // The stem is cut from a name, so that it keeps its own separators.
        var (name, end) = (JobPath.NameOf(images[0].Path), 0);
        foreach (var word in images[0].Name.Spelled.Take(images[0].Stem))
        {
            end = name.IndexOf(word, end, StringComparison.Ordinal) + word.Length;
        }

        return new Asset(string.Join('_', end > 0 ? [name[..end], .. suffix] : suffix), images);
    }

    /// <summary>A name, cut after so many words.</summary>
    private sealed record Split(MapName Name, int Stem);
}
