namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>What the words after an asset's name say of a map.</summary>
internal sealed class MapLabel
{
    private static readonly MapRole[] Orm = [MapRole.Occlusion, MapRole.Roughness, MapRole.Metalness];

    private readonly MapRole[] named;

    public MapLabel(string[] words)
    {
        Words = words;
        named = MapWords.RolesOf(words, MapWords.Find);
        var initial = Array.FindLast(words, word => MapWords.FindInitial(word) is not []);
        Roles = named is not [] ? [RoleOfWords()] : initial is null ? [] : MapWords.FindInitial(initial);
    }

    public string[] Words { get; }

    /// <summary>What it may be: one role for a word, perhaps several for an initial, or none if unknown.</summary>
    public MapRole[] Roles { get; }

    /// <summary>The role that whole words give.</summary>
    public MapRole? Role => named is [] ? null : Roles[0];

    public bool MayBeNormals => Roles.Any(role => role.IsNormal());

    /// <summary>Whether no photo would be called so.</summary>
    public bool IsTechnical => Words.Any(MapWords.IsTechnical);

    public bool IsNumber => Words.All(word => word.All(char.IsAsciiDigit));

    /// <summary>Whether it names several quantities.</summary>
    public bool IsPacked => named.Length > 1 || Words.Any(MapWords.IsPacked);

    /// <summary>As in albedo_height, and not in AlbedoTransparency.</summary>
    public bool HasDataBesideColour => named is [MapRole.Colour, not MapRole.Opacity, ..];

    /// <summary>Null if it does not say which way green points.</summary>
    public MapRole? Convention =>
        Words.Any(MapWords.IsDirectX) ? MapRole.NormalDx : Words.Any(MapWords.IsOpenGL) ? MapRole.Normal : null;

    /// <summary>Equal for maps of one role in two materials that hold the same thing, however they spell it.</summary>
    public string Kind => string.Join(' ', Words
        .Where(word => !MapWords.IsQualifier(word))
        .Where(word => named is [] || MapWords.Find(word) is not null || MapWords.IsLayer(word))
        .Select(word => word switch
        {
            "bump" or "b" => "bump",
            "spec" or "specularlevel" or "s" => "specular",
            "maskmap" => "mask",
            "metallicsmoothness" => "metalness gloss",
            "metallicroughness" => "metalness roughness",
            _ => MapWords.Find(word) is { } role and not MapRole.Data ? role.Name() : word,
        }));

    private MapRole RoleOfWords() => named switch
    {
        _ when Words.Any(MapWords.IsLayer) => MapRole.Data,
        [var only] => only,
        [MapRole.Emission, MapRole.Colour or MapRole.Data] => MapRole.Emission,
        [MapRole.Opacity, MapRole.Data] => MapRole.Opacity,
        [MapRole.Data, MapRole.Roughness] when Words.Contains("specular") => MapRole.Roughness,
        [not MapRole.Data, ..] when named.Contains(MapRole.Colour) => MapRole.Colour,
        _ when named.Any(role => role.IsNormal()) => Array.Find(named, role => role.IsNormal()),
        _ => named.SequenceEqual(Orm) ? MapRole.Orm : MapRole.Data,
    };
}
