using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Groups images by their common stems, without opening them.</summary>
internal static class AssetNames
{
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
            .SelectMany(name => Enumerable.Range(0, name.Words.Length + 1).Select(stem => (name, stem)))
            .ToLookup(split => (split.name.Owner, Key: split.name.KeyOf(split.stem)));
        var stems = splits.Where(alike => IsMaterial([.. alike]) && !IsLayer(alike.First(), splits))
            .Select(alike => alike.Key).ToHashSet();

        return
        [
            .. names.Select(name => LongestStem(name, stems)).OfType<AssetImage>()
                .GroupBy(image => (image.Name.Owner, image.Name.KeyOf(image.Stem)))
                .SelectMany(alike => SplitBySuffix([.. alike])).Where(asset => IsMaterial(asset.Images)),
        ];
    }

    /// <summary>Groups of two or more that differ in their last words, and whose pixels must say what they are.</summary>
    public static List<Asset> Possible(IReadOnlyList<MapName> names)
    {
        // A name that is another's stem joins that group, as rock.png does beside rock_n.png.
        var stems = names.Select(name => (name.Owner, name.KeyOf(name.StemLength))).ToHashSet();
        return
        [
            .. names.Select(name => new AssetImage(
                    name, stems.Contains((name.Owner, name.KeyOf(name.Words.Length))) ? name.Words.Length : name.StemLength))
                .Where(image => image.Stem > 0)
                .GroupBy(image => (image.Name.Owner, image.Name.KeyOf(image.Stem)))
                .Where(alike => alike.Count() > 1).Select(alike => Named([.. alike], [])),
        ];
    }

    /// <summary>The group of that name, which is how one material of a folder of several is addressed.</summary>
    public static Asset? Find(IReadOnlyList<MapName> names, string name)
    {
        // A folder may hold thousands, and only names with the first word can have a bearing on the group.
        var words = Array.ConvertAll(NameWords.Split(name).Words, NameWords.Fold);
        var related = names.Where(other => words is [var first, ..]
            && other.KeyOf(other.Words.Length).Contains(first, StringComparison.Ordinal)).ToList();
        var certain = Certain(related);
        var taken = certain.SelectMany(asset => asset.Images).Where(image => !image.MayBeAnother)
            .Select(image => image.Name);
        return certain.Concat(Possible([.. related.Except(taken)]))
            .FirstOrDefault(asset => asset.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    private static AssetImage? LongestStem(MapName name, HashSet<(string, string)> stems)
    {
        for (var stem = name.Words.Length; stem >= 0; stem--)
        {
            // Every name starts with the empty stem, so there it must go on with a map's word.
            if (stems.Contains((name.Owner, name.KeyOf(stem))) && (stem > 0 || RoleAfter(name, 0) is not null))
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

    private static bool IsMaterial(IReadOnlyList<AssetImage> images) =>
        IsMaterial([.. images.Where(image => !image.IsPreview).Select(image => (image.Name, image.Stem))]);

    private static bool IsMaterial((MapName Name, int Stem)[] splits)
    {
        if (splits.Length < 2)
        {
            return false;
        }

        var roles = splits.Select(split => RoleAfter(split.Name, split.Stem)).Where(role => role is not null).ToHashSet();
        var hasNormal = roles.Contains(MapRole.Normal) || roles.Contains(MapRole.NormalDx);
        var namesColour = splits.Any(
            split => split.Stem < split.Name.Words.Length && RoleAfter(split.Name, split.Stem) == MapRole.Colour);

        var isTechnical = roles.Count > 2 && splits.Any(split => split.Name.Words is [var first, ..]
            && MapWords.Find(first) is not null && !MapWords.IsEveryday(first));

        // rusty.jpg with rusty_metal.jpg, or color.jpg with metal.jpg, may be two photos.
        return roles.Count > 1 && (hasNormal || (namesColour && (splits[0].Stem > 0 || isTechnical)));
    }

    /// <summary>Whether a stem such as wall_coat or wall_base names a part of the material wall.</summary>
    private static bool IsLayer(
        (MapName Name, int Stem) split, ILookup<(string, string), (MapName Name, int Stem)> splits)
    {
        var (name, stem) = split;
        var last = stem > 0 ? name.Words[stem - 1] : "";
        var isPart = MapWords.IsLayer(last) || MapWords.IsQualifier(last)
            || MapWords.Find(last) is MapRole.Data or MapRole.Emission;
        return isPart && splits[(name.Owner, name.KeyOf(stem - 1))].Any(other => other.Stem < other.Name.Words.Length
            && other.Name.Words[other.Stem] != last && RoleAfter(other.Name, other.Stem) is not null);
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

    private static string[] SuffixOf(AssetImage image) => image.Name.Spelled[
        Math.Max(image.Stem, 1 + Array.FindLastIndex(
            image.Name.Words, word => MapWords.Find(word) is not null || MapWords.IsQualifier(word)))..];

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
}
