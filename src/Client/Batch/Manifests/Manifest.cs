namespace TexCluster.Client.Batch.Manifests;

/// <summary>A list of textures to make.</summary>
internal sealed record Manifest(IReadOnlyList<ManifestEntry> Entries, IReadOnlyList<string> Warnings)
{
    /// <param name="options">Each option that an item may set, without dashes, and whether it is a flag.</param>
    public static Manifest Read(string name, Stream content, IReadOnlyDictionary<string, bool> options)
    {
        using var reader = new StreamReader(content, leaveOpen: true);
        var inputs = reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries)
            .Select((line, index) => new ManifestEntry($"{name} line {index + 1}", [line], null, null, [], [], null));
        return new Manifest([.. inputs.Skip(1).Where(entry => entry.Inputs[0].Length > 0)], []);
    }
}
