namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Gives each map its role: the user's, else its name's if the pixels allow, else theirs.</summary>
/// <param name="warn">Takes an entry, and the rest of a sentence about it.</param>
internal sealed class RoleFinder(IReadOnlyList<RoleCandidate> maps, Action<string, string> warn)
{
    private readonly Dictionary<RoleCandidate, MapRole> roles = [];

    private IEnumerable<RoleCandidate> Open => maps.Where(map => !roles.ContainsKey(map));

    public MapRole[] Find()
    {
        foreach (var map in maps)
        {
            if ((map.Chosen ?? ByName(map)) is { } role)
            {
                roles[map] = role;
            }
        }

        FindNormals();
        FindColour();
        foreach (var map in Open.ToList())
        {
            roles[map] = ByInitial(map);
        }

        FindHeight();
        SettleConventions();
        foreach (var map in maps.Where(IsMisnamed))
        {
            warn(map.Path, $"is named as {map.Label.Role!.Value.Name()}, but its pixels are not, so it is used as "
                + $"{roles[map].Name()}. Give --role if that is wrong.");
        }

        return Array.ConvertAll([.. maps], map => roles[map]);
    }

    /// <summary>Colour and normals have been found by now, so an initial can only stand for the rest.</summary>
    private static MapRole ByInitial(RoleCandidate map) => (map.Label.Role is null ? map.Label.Roles : [])
        .Where(role => role != MapRole.Colour && !role.IsNormal())
        .FirstOrDefault(role => map.Sketch.IsScalar || role.IsLight(), MapRole.Data);

    private bool IsMisnamed(RoleCandidate map) => map is { Chosen: null, Label: { Role: { } named, IsPacked: false } }
        && named != roles[map] && !(named.IsNormal() && roles[map].IsNormal());

    /// <returns>Null if the name says nothing for certain, or the pixels contradict it.</returns>
    private MapRole? ByName(RoleCandidate map) => map.Label.Role switch
    {
        null => null,
        MapRole.Normal or MapRole.NormalDx => map.HoldsNormals ? MapRole.Normal : null,
        MapRole.Colour when map.Label.HasDataBesideColour && !map.Sketch.Format.HasAlpha
            && maps.Any(other => other.Label is { Role: MapRole.Colour, IsPacked: false }) => MapRole.Data,
        MapRole.Colour => IsNormalsNamedAsColour(map) ? null : MapRole.Colour,
        MapRole.Orm or MapRole.Data or MapRole.Emission => map.Label.Role,
        _ => map.Sketch is { IsScalar: true, LooksLikeNormals: false } ? map.Label.Role : null,
    };

    /// <summary>A blue cloth may look like normals, so that counts only if another map can be the colour.</summary>
    private bool IsNormalsNamedAsColour(RoleCandidate map)
    {
        var others = maps.Where(other => other != map).ToList();
        return map.Sketch is { LooksLikeNormals: true, IsFlat: false }
            && !others.Exists(other => other.Sketch.LooksLikeNormals)
            && others.Exists(other => other is { Sketch.HasColour: true, Label.Role: null or MapRole.Normal });
    }

    private void FindNormals()
    {
        foreach (var map in Open.Where(map => map.Sketch.LooksLikeNormals
            || (map.Label.Roles is [MapRole.Normal] && map.HoldsNormals)).ToList())
        {
            roles[map] = MapRole.Normal;
        }
    }

    /// <summary>The bare name or a colour's initial comes first, and then whatever is most like a photo.</summary>
    private void FindColour()
    {
        static bool IsHinted(RoleCandidate map) => map.Label.Words is [] || map.Label.Roles is [MapRole.Colour, ..];
        static bool IsPhoto(RoleCandidate map) => map.Sketch is { HasColour: true, PhotoLikeness: > 0.3 }
            && map.Label.Roles is not [MapRole.Emission or MapRole.Data];
        if (roles.ContainsValue(MapRole.Colour))
        {
            return;
        }

        var best = Open.Where(map => IsHinted(map) || IsPhoto(map)).MaxBy(map => (
            map.Sketch.HasColour && IsHinted(map),
            map.Sketch.HasColour,
            map.Label.Words is [] or ["a" or "bc" or "c"],
            map.Sketch.PhotoLikeness));
        if (best is not null)
        {
            roles[best] = MapRole.Colour;
        }
    }

    /// <summary>Of the grey images that nothing names, height is the one whose slopes the normals follow.</summary>
    private void FindHeight()
    {
        const double Clearly = 2;
        if (roles.ContainsValue(MapRole.Height) || maps.FirstOrDefault(IsNormals) is not { } normals)
        {
            return;
        }

        var (best, fit) = maps
            .Where(map => roles[map] == MapRole.Data && map is { Chosen: null, Label.Roles: [], Sketch.IsGrey: true })
            .Select(map => (Map: map, Fit: NormalConvention.Explains(map.Sketch, normals.Sketch)))
            .DefaultIfEmpty().MaxBy(pair => pair.Fit);
        if (fit > Clearly)
        {
            roles[best] = MapRole.Height;
        }
    }

    private void SettleConventions()
    {
        var height = maps.LastOrDefault(map => roles[map] == MapRole.Height)?.Sketch;
        foreach (var map in maps.Where(map => map.Chosen is null && IsNormals(map)))
        {
            var (stated, found) = (map.Label.Convention, NormalConvention.Of(map.Sketch, height, map.Label.Convention));
            var twin = maps.FirstOrDefault(other => other.Label.Convention is not null)?.Label.Convention;
            roles[map] = found ?? (twin == MapRole.Normal ? MapRole.NormalDx : MapRole.Normal);
            if (stated is not null && found != stated)
            {
                warn(map.Path, $"is named as {stated.Value.Name()}, but its green points the other way, so it is used "
                    + $"as {roles[map].Name()}. Give --role if that is wrong.");
            }
            else if (found is null && twin is null && !NormalConvention.IsMoot(map.Sketch))
            {
                warn(map.Path, "does not show which way its green points, so it is taken for OpenGL. If it is "
                    + $"DirectX, give --role \"{map.Path}=normal-dx\".");
            }
        }
    }

    private bool IsNormals(RoleCandidate map) => roles[map].IsNormal() && map.Sketch.Format.ColourChannels == 3;
}

/// <param name="Chosen">The role that the user gave.</param>
/// <param name="HoldsNormals">Whether its pixels allow it to be normals.</param>
internal sealed record RoleCandidate(string Path, MapLabel Label, MapSketch Sketch, MapRole? Chosen, bool HoldsNormals);
