using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Pairing;

/// <summary>Gives several materials the same maps, so that their stacks can be blended channel by channel.</summary>
internal static class MapPairing
{
    /// <summary>
    /// The maps of the first, then those kinds that only later ones have, each deep and wide enough for all. A kind
    /// that some material neither has nor can do without is left out.
    /// </summary>
    public static Material[] Unite(IReadOnlyList<Material> materials, IJobFiles files)
    {
        if (materials is [var only])
        {
            return [only];
        }

        RequireSameKind(materials);
        var wanted = materials[0].Set.Maps.ToList();
        foreach (var map in materials.Skip(1).Where(other => other.Set.IsFolder).SelectMany(other => other.Set.Maps))
        {
            if (!MapDerivation.CanDerive(map.Role, wanted) && wanted.Count < MapSet.MaxMaps)
            {
                wanted.Add(map);
            }
        }

        var (shared, used) = (new List<Map>(), new HashSet<Map>(ReferenceEqualityComparer.Instance));
        foreach (var map in wanted)
        {
            var parts = materials.Select(material => MapDerivation.Find(material, map)).ToList();
            if (parts.IndexOf(null) is >= 0 and var lacking)
            {
                files.Warn($"{materials[lacking].Name} has no {map.Role.Name()} map, so {map.File} is left out.");
                used.Add(map);
                continue;
            }

            used.UnionWith(parts.SelectMany(part => part!.Sources));
            shared.Add(Widen(map, [.. parts.Select(part => part!.Map)], files));
        }

        foreach (var material in materials)
        {
            foreach (var map in material.Set.Maps.Where(map => !used.Contains(map)))
            {
                files.Warn(
                    $"{JobPath.Join(material.Name, map.File)} is left out: no map of {materials[0].Name} "
                    + "pairs with it.");
            }
        }

        var set = shared.Count > 0
            ? new MapSet([.. shared], materials[0].Set.IsFolder)
            : throw new BadInputException(
                $"{materials[0].Name} and {materials[1].Name} have no map in common. See how `info` reads them.");
        return [.. materials.Select(material => Conform(material, set))];
    }

    /// <summary>A material with exactly the given maps, taken, derived or converted from its own.</summary>
    public static Material Conform(Material material, MapSet set)
    {
        var images = set.Maps.Select(map => MapDerivation.Find(material, map) is { } part
            ? CommonFormat.Convert(Recoded(part, map), map.Format, map.Role.IsLight())
            : throw new BadInputException(
                $"{material.Name} has no {map.Role.Name()} map to go with {map.File}. Add one, or leave that out "
                + $"with --role \"{map.File}=skip\"."));
        return new Material(material.Name, set, [.. images]);
    }

    public static void RequireSameKind(IReadOnlyList<Material> materials)
    {
        if (materials.FirstOrDefault(material => material.Set.IsFolder) is { } folder
            && materials.FirstOrDefault(material => !material.Set.IsFolder) is { } image)
        {
            throw new BadInputException(
                $"{folder.Name} is a material and {image.Name} is one image. Name a folder for both, or a map of "
                + "each.");
        }
    }

    /// <summary>Normals with their blue computed or fixed, as the map that they join has it.</summary>
    private static Image Recoded(MapDerivation part, Map like)
    {
        var (image, isFixed) = (part.Make(), like.Normals == NormalCoding.RedGreen);
        return like.Normals == NormalCoding.None || part.Map.Normals == NormalCoding.None
            || isFixed == (part.Map.Normals == NormalCoding.RedGreen)
                ? image
                : NormalBlue.Replace(image, isFixed);
    }

    private static Map Widen(Map map, Map[] parts, IJobFiles files)
    {
        var format = CommonFormat.Of([.. parts.Select(part => (part.File, part.Format))]);
        var profiles = parts.Where(part => part.Profile.Length > 0).ToList();
        if (map.Role.IsLight() && profiles.Count > 0 && parts.Any(part => !part.Profile.SequenceEqual(map.Profile)))
        {
            files.Warn(
                $"the colour profile of {profiles[0].File} is not that of every input. Samples are blended as they "
                + "are; convert the inputs to one profile for true colours.");
        }

        if (parts.Any(part => part.AlphaIsData) && Array.Find(parts, part => !part.AlphaIsData) is { } plain)
        {
            files.Warn(
                $"{parts.First(part => part.AlphaIsData).File} holds data in its alpha and {plain.File} does not, so "
                + "that channel of the blend means nothing. Pack both alike.");
        }

        var needsFloat = map.IsHalf && parts.Any(part => part.IsFloat && !part.IsHalf);
        return map.Widened(format) with
        {
            Encoding = needsFloat ? ImageFormat.Exr : map.Encoding,
            AlphaIsData = parts.Any(part => part.AlphaIsData),
            ExceedsUnit = parts.Any(part => part.ExceedsUnit),
            Normals = parts.All(part => part.Normals != NormalCoding.None) ? map.Normals : NormalCoding.None,
        };
    }
}
