namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Images that are, or may be, the maps of one material.</summary>
/// <param name="Name">What their names share. It may be empty.</param>
internal sealed record Asset(string Name, IReadOnlyList<AssetImage> Images)
{
    public string Owner => Images[0].Name.Owner;

    /// <summary>Whether a map is called colour, or has the bare name.</summary>
    public bool NamesColour => Images.Any(image => image.Label is { Role: MapRole.Colour } or { Words: [] });

    public static IEnumerable<MapName> NamesOf(IEnumerable<Asset> assets) =>
        assets.SelectMany(asset => asset.Images).Select(image => image.Name);
}

/// <param name="Stem">How many of its first words name the asset.</param>
internal sealed record AssetImage(MapName Name, int Stem)
{
    public string Path => Name.Path;

    public string StemKey => Name.KeyOf(Stem);

    public MapLabel Label { get; init; } = new(Name.Words[Stem..]);

    /// <summary>
    /// Whether the words after the stem could be another asset's name and then its map's, as in rock_02_color beside
    /// rock_color.
    /// </summary>
    public bool MayBeAnother => Label is { Roles: not [], Words: [var first, _, ..] }
        && MapWords.Find(first) is null && MapWords.FindInitial(first) is [] && !MapWords.IsQualifier(first)
        && !MapWords.IsLayer(first);

    /// <summary>Whether only one word, or only maps' words, follow the stem.</summary>
    public bool IsCloseToStem => Label.Words.Length <= 1 || Stem >= Name.StemLength;

    public bool IsPreview => Name.IsPreview(Stem) || (Label.Role is null && Label.Words.Any(MapWords.IsPreviewShape));

    /// <summary>With the stem that its name alone suggests.</summary>
    public static AssetImage Of(MapName name) => new(name, name.StemLength);
}
