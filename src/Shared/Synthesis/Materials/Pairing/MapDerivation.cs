using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials.Reading;

namespace TexCluster.Synthesis.Materials.Pairing;

/// <summary>
/// A map of some role as one material can give it: its own, one that follows from another, or neutral.
/// </summary>
/// <param name="Make">Makes the image, in the format of <paramref name="Map"/>.</param>
internal sealed record MapDerivation(Map Map, Func<Image> Make)
{
    private const int Green = 1;

    private static readonly MapRole[] Packed = [MapRole.Occlusion, MapRole.Roughness, MapRole.Metalness];

    /// <summary>The material's own maps that it is made from.</summary>
    public Map[] Sources { get; init; } = [Map];

    public static bool CanDerive(MapRole role, IReadOnlyList<Map> maps) => role == MapRole.Orm
        ? Packed.All(part => CanDerive(part, maps))
        : maps.Any(map => map.Role == role || map.Role == Opposite(role) || IsPackedIn(map, role));

    /// <returns>Null if the material has no such map, and no value is neutral.</returns>
    public static MapDerivation? Find(Material material, Map like)
    {
        var maps = material.Set.Maps;
        if (!material.Set.IsFolder)
        {
            return Own(material, 0, flip: like.Role.IsNormal() && maps[0].Role == Opposite(like.Role));
        }

        // Maps of plain data are alike only if they are of one kind. Bump stands in for displacement only at need.
        var alike = maps.Index().Where(own => own.Item.Role == like.Role
            && (like.Role != MapRole.Data || KindOf(own.Item) == KindOf(like))).ToList();
        (bool, bool) Likeness(Map own) => (own.File == like.File, IsBump(own) == IsBump(like));
        return alike is []
            ? Derive(material, like.Role)
            : Own(material, alike.MaxBy(own => Likeness(own.Item)).Index, flip: false);
    }

    private static MapDerivation? Derive(Material material, MapRole role)
    {
        if (Opposite(role) is { } opposite && material.Set.IndexOf(opposite) is >= 0 and var index)
        {
            return Own(material, index, flip: true);
        }

        if (Array.FindIndex(material.Set.Maps, map => IsPackedIn(map, role)) is >= 0 and var orm)
        {
            var grey = new PixelFormat(1, material.Images[orm].Format.SampleType);
            var channel = Array.IndexOf(Packed, role == MapRole.Gloss ? MapRole.Roughness : role);
            return new MapDerivation(
                material.Set.Maps[orm] with { Format = grey, AlphaIsData = false },
                () => Flip(Channels.Take(material.Images[orm], channel, grey), role == MapRole.Gloss ? [0] : []))
            {
                Sources = [material.Set.Maps[orm]],
            };
        }

        return role == MapRole.Orm ? Pack(material) : Neutral(material, role);
    }

    private static MapDerivation Own(Material material, int index, bool flip)
    {
        var (map, image) = (material.Set.Maps[index], material.Images[index]);
        var colours = Enumerable.Range(0, map.Format.ColourChannels);
        return new MapDerivation(
            map, () => Flip(image, [.. colours.Where(channel => flip && (channel == Green || !map.Role.IsNormal()))]));
    }

    private static MapDerivation? Pack(Material material)
    {
        var parts = Array.ConvertAll(Packed, role => Find(material, material.Set.Maps[0] with { Role = role }));
        if (parts.Contains(null))
        {
            return null;
        }

        var format = new PixelFormat(Packed.Length, parts.Max(part => part!.Map.Format.SampleType));
        return new MapDerivation(parts[1]!.Map with { Format = format, AlphaIsData = false }, () =>
        {
            var packed = new Image(material.Size, format);
            foreach (var (channel, part) in parts.Index())
            {
                Channels.Copy(Resampling.Enlarge(part!.Make(), packed.Size, format.SampleType), 0, packed, channel, 1);
            }

            return packed;
        })
        {
            Sources = [.. parts.SelectMany(part => part!.Sources)],
        };
    }

    /// <summary>What a renderer assumes where the map is missing.</summary>
    private static MapDerivation? Neutral(Material material, MapRole role)
    {
        float[] pixel = role switch
        {
            MapRole.Metalness or MapRole.Emission => [0],
            MapRole.Occlusion or MapRole.Opacity => [1],
            MapRole.Height => [0.5f],
            MapRole.Normal or MapRole.NormalDx => [0.5f, 0.5f, 1],
            _ => [],
        };
        if (pixel is [])
        {
            return null;
        }

        var image = new Image(new Size(1, 1), new PixelFormat(pixel.Length, SampleType.UInt8));
        image.WriteRow(0, pixel);
        var coding = role.IsNormal() ? NormalCoding.Offset : NormalCoding.None;
        return new MapDerivation(
            new Map(material.Name, role, image.Format, ImageFormat.Png) { Normals = coding },
            () => Resampling.Enlarge(image, material.Size, SampleType.UInt8));
    }

    private static Image Flip(Image image, int[] channels)
    {
        if (channels is [])
        {
            return image;
        }

        var (flipped, row) = (new Image(image.Size, image.Format), new float[image.Width * image.Format.Channels]);
        for (var y = 0; y < image.Height; y++)
        {
            image.ReadRow(y, row);
            foreach (var channel in channels)
            {
                for (var at = channel; at < row.Length; at += image.Format.Channels)
                {
                    row[at] = 1 - row[at];
                }
            }

            flipped.WriteRow(y, row);
        }

        return flipped;
    }

    private static string KindOf(Map map)
    {
        var name = new MapName(map.File);
        return map.Kind ?? new MapLabel(name.Words[name.StemLength..]).Kind;
    }

    private static bool IsBump(Map map) => KindOf(map) == "bump";

    private static bool IsPackedIn(Map map, MapRole role) =>
        map is { Role: MapRole.Orm, Format.ColourChannels: 3 } && (Packed.Contains(role) || role == MapRole.Gloss);

    private static MapRole? Opposite(MapRole role) => role switch
    {
        MapRole.Normal => MapRole.NormalDx,
        MapRole.NormalDx => MapRole.Normal,
        MapRole.Roughness => MapRole.Gloss,
        MapRole.Gloss => MapRole.Roughness,
        _ => null,
    };
}
