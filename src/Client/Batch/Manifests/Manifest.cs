using TexCluster.Imaging;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Batch.Manifests;

/// <summary>A list of textures to make, read from TOML or from a spreadsheet's CSV.</summary>
internal sealed record Manifest(IReadOnlyList<ManifestEntry> Entries, IReadOnlyList<string> Warnings)
{
    /// <param name="options">Those that an item may set.</param>
    public static Manifest Read(string name, Stream content, IEnumerable<JobOption> options)
    {
        var isToml = Path.GetExtension(name).Equals(".toml", StringComparison.OrdinalIgnoreCase);
        var draft = new ManifestDraft(name, new Keys(options));
        if (FirstLineTooMany(content, isToml, draft) is > 0 and var line)
        {
            throw draft.TooMany(line);
        }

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

    /// <summary>Counts the items before any is kept, since a million take hundreds of megabytes.</summary>
    /// <returns>0 if they are not too many.</returns>
    private static int FirstLineTooMany(Stream content, bool isToml, ManifestDraft draft)
    {
        // An item takes at least a letter and the end of its line.
        if (!content.CanSeek || content.Length is <= 2 * ManifestDraft.MaxItems or > ManifestText.MaxBytes)
        {
            return 0;
        }

        try
        {
            using var start = ManifestText.Skim(content);
            var letters = new char[ManifestText.HeadLength];
            var head = new string(letters, 0, start.ReadBlock(letters)).Replace("\r\n", "\n").Replace('\r', '\n');

            using var text = ManifestText.Skim(content);
            var lines = isToml || TomlManifest.Resembles(head)
                ? new TomlOutline(text).ItemLines()
                : CsvManifest.ItemLines(head, text, draft);
            return lines.ElementAtOrDefault(ManifestDraft.MaxItems);
        }
        catch (BadInputException)
        {
            // The full reading meets the fault too, and knows better whether the file is text at all.
            return 0;
        }
        finally
        {
            content.Position = 0;
        }
    }
}
