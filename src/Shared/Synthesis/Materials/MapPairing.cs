using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Mixing;

namespace TexCluster.Synthesis.Materials;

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

        var shared = new List<Map>();
        foreach (var map in wanted)
        {
            var parts = materials.Select(material => MapDerivation.Find(material, map)).ToList();
            if (parts.IndexOf(null) is >= 0 and var lacking)
            {
                files.Warn($"{materials[lacking].Name} has no {map.Role.Name()} map, so {map.File} is left out.");
                continue;
            }

            shared.Add(Widen(map, [.. parts.Select(part => part!.Map)], files));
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
            ? CommonFormat.Convert(part.Make(), map.Format, map.Role.IsLight())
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

        var needsFloat = map.IsHalf && parts.Any(part => part.IsFloat && !part.IsHalf);
        return map.Widened(format) with
        {
            Encoding = needsFloat ? ImageFormat.Exr : map.Encoding,
            ExceedsUnit = parts.Any(part => part.ExceedsUnit),
            Normals = parts.All(part => part.Normals != NormalCoding.None) ? map.Normals : NormalCoding.None,
        };
    }
}
