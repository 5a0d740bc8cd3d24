using TexCluster.Imaging;

namespace TexCluster.Client.Batch.Manifests;

/// <summary>A list of textures to make, read from TOML or from a spreadsheet's CSV.</summary>
internal sealed record Manifest(IReadOnlyList<ManifestEntry> Entries, IReadOnlyList<string> Warnings)
{
    /// <param name="options">Each option that an item may set, without dashes, and whether it is a flag.</param>
    public static Manifest Read(string name, Stream content, IReadOnlyDictionary<string, bool> options)
    {
        var isToml = Path.GetExtension(name).Equals(".toml", StringComparison.OrdinalIgnoreCase);
        var draft = new ManifestDraft(name, new Keys(options));
        var text = ManifestText.Read(content, draft);
        if (isToml || TomlManifest.Resembles(text))
        {
            TomlManifest.Read(text, draft);
        }
        else
        {
            CsvManifest.Read(text, draft);
        }

        return draft.Finish() is { Entries.Count: > 0 } manifest
            ? manifest
            : throw new BadInputException($"{name} lists no items. Add a row, or an [[item]], for each texture.");
    }
}
