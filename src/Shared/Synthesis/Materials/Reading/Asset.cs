namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Images that are, or may be, the maps of one material.</summary>
/// <param name="Name">What their names share. It may be empty.</param>
internal sealed record Asset(string Name, IReadOnlyList<AssetImage> Images)
{
    public string Owner => Images[0].Name.Owner;
}

/// <param name="Stem">How many of its first words name the asset.</param>
internal sealed record AssetImage(MapName Name, int Stem)
{
    public string Path => Name.Path;

    public MapLabel Label { get; init; } = new(Name.Words[Stem..]);

    /// <summary>
    /// Whether the words after the stem could be another asset's name and then its map's, as in rock_02_color beside
    /// rock_color.
    /// </summary>
    public bool MayBeAnother => Label is { Roles: not [], Words: [var first, _, ..] }
        && MapWords.Find(first) is null && MapWords.FindInitial(first) is [] && !MapWords.IsQualifier(first)
        && !MapWords.IsLayer(first);

    public bool IsPreview => Name.IsPreview(Stem) || (Label.Role is null && Label.Words.Any(MapWords.IsPreviewShape));
}
