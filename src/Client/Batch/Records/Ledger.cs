using System.Collections.Concurrent;
using TexCluster.Client.Batch.Planning;
using TexCluster.Client.Batch.Sheet;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Client.Batch.Records;

/// <summary>Knows which items of a batch are finished, and which have failed in this run.</summary>
internal sealed class Ledger(OutputFolder folder, Trust trust, int revision = Revisions.Newest) : IDisposable
{
    private static readonly string[] SingleFormats = [".png", ".tif", ".exr"];

    private readonly Journal journal = new(folder.Records, revision);
    private readonly ConcurrentDictionary<BatchItem, string> errors = new(ReferenceEqualityComparer.Instance);

    private readonly ConcurrentDictionary<string, WrittenMap[]> placed = [];

    public int FailedCount => errors.Count;

    /// <summary>The sample's thumbnail is named after the first item of its group.</summary>
    public static string SampleThumbnailOf(BatchItem first) => OutputFolder.ThumbnailOf($"{first.Output}\0sample");

    /// <summary>Whether its files are there, and were made from these inputs with these options.</summary>
    /// <param name="renews">Whether to record new times of unchanged files, which spares reading them again.</param>
    public bool IsFinished(BatchItem item, bool renews)
    {
        if (trust == Trust.Nothing || item.Error is not null || journal.Find(item.Output) is not { } entry
            || (entry.Revision ?? Revisions.First) != item.Subject.Spec!.Revision
            || entry.Recipe != RecipeOf(item, entry.Revision is null ? item.Subject.Words : item.Subject.Recipe)
            || entry.Inputs.Confirm(item.Subject.Files, trust == Trust.Dates) is not { } inputs
            || entry.Outputs.Confirm(PathsOf(item.Output, entry.Files), trust == Trust.Dates) is not { } outputs
            || (entry.Revision is null && !entry.Files.Contains(item.Output) && MissesMaps(item, entry)))
        {
            return false;
        }

        if (renews && (inputs, outputs) != (entry.Inputs, entry.Outputs))
        {
            journal.Add(entry with { Inputs = inputs, Outputs = outputs });
        }

        return true;
    }

    /// <param name="inputs">Taken before the item was made, so that a change meanwhile is seen by the next run.</param>
    public void Finish(
        BatchItem item, BatchItem first, Fingerprint inputs, ItemResult result, IEnumerable<string> warnings)
    {
        var files = Array.ConvertAll(result.Files, folder.NameOf);
        journal.Add(new JournalEntry(
            item.Output, RecipeOf(item, item.Subject.Recipe), inputs, files,
            item.Subject.ModelKey is null ? "" : SampleThumbnailOf(first), Fingerprint.Of(PathsOf(item.Output, files)),
            result.Tiles, result.Scores.ToDictionary(score => score.Name, score => score.Number), [.. warnings])
        {
            Written = placed.TryRemove(item.Output, out var maps) ? maps : null,
            Revision = item.Subject.Spec!.Revision,
            LacksColour = result.LacksColour,
        });
    }

    /// <summary>
    /// Records a material's new maps before they appear, so that they are known as the batch's own after a kill. An old
    /// map is obsolete only if it still has the contents that the batch gave it.
    /// </summary>
    public IEnumerable<string> Supersede(string material, IReadOnlyList<(string Path, string Temporary)> maps)
    {
        var output = folder.NameOf(material);
        WrittenMap[] fresh =
            [.. maps.Select(map => new WrittenMap(JobPath.NameOf(map.Path), Fingerprint.ContentOf([map.Temporary])))];

        // The first release made some materials' maps as items of their own, in formats of its own choice.
        var singles = fresh
            .SelectMany(map => SingleFormats.Select(format => $"{output}/{Path.ChangeExtension(map.File, format)}"));
        WrittenMap[] old = [.. singles.Prepend(output).SelectMany(WrittenFor).Distinct()];
        journal.Add(JournalEntry.Begun(output, [.. old.Union(fresh)]));
        placed[output] = fresh;

        return
        [
            .. old.Where(map => !fresh.Any(kept => RealPath.Comparer.Equals(kept.File, map.File)))
                .Select(map => (Path: JobPath.Join(material, JobPath.NameOf(map.File)), map.Content))
                .Where(map => File.Exists(map.Path) && Fingerprint.ContentOf([map.Path]) == map.Content)
                .Select(map => map.Path).Distinct(),
        ];
    }

    public void Fail(BatchItem item, string cause) => errors[item] = cause;

    public string? ErrorOf(BatchItem item) => errors.GetValueOrDefault(item);

    public SheetEntry EntryOf(BatchItem item) => ErrorOf(item) is null && journal.Find(item.Output) is { } entry
        ? new SheetEntry(
            item.Output, item.Subject.Inputs, item.Command, entry.Files,
            entry.SampleThumbnail is "" ? null : entry.SampleThumbnail,
            entry.Files is [] ? null : OutputFolder.ThumbnailOf(item.Output), entry.Tiles,
            [.. entry.Scores.Select(score => Fact.Of(score.Key, score.Value))], entry.Warnings, null)
        {
            LacksColour = entry.LacksColour,
            HasMeanSeam = entry.Revision is null,
        }
        : new SheetEntry(item.Output, item.Subject.Inputs, item.Command, [], null, null, false, [], [], ErrorOf(item));

    public void Compact() => journal.Compact();

    public void Dispose() => journal.Dispose();

    private static string RecipeOf(BatchItem item, string options) =>
        Fingerprint.HashOf($"{options}\0{item.Size}\0{item.Seed}");

    /// <summary>
    /// The first release dropped maps whose names it did not know, and recorded the item as finished.
    /// </summary>
    private static bool MissesMaps(BatchItem item, JournalEntry entry) =>
        item.Subject is { Inputs: [var input] } subject && InputFolder.Find(input) is { } found
        && AssetNames.ImagesAmong(found.Entries)
            .FindAll(name => !subject.Recipe.Contains($"{name.Path}=", StringComparison.Ordinal)) is var names
        && (AssetNames.Certain(names) is not [var asset] || MapChoice.ByNames(asset, []).Count != entry.Files.Length);

    /// <summary>
    /// A line of version 1 has one hash for all its files, so they are the batch's only if none has changed.
    /// </summary>
    private IEnumerable<WrittenMap> WrittenFor(string output) => journal.Find(output) switch
    {
        { Written: { } written } => written,
        { } entry when entry.Outputs.Confirm(PathsOf(output, entry.Files), trustsDates: false) is not null =>
            entry.Files.Select(file =>
                new WrittenMap(JobPath.NameOf(file), Fingerprint.ContentOf([folder.PathOf(file)]))),
        _ => [],
    };

    private string[] PathsOf(string output, string[] files) =>
        files is [] ? [] : [.. files.Append(OutputFolder.ThumbnailOf(output)).Select(folder.PathOf)];
}

/// <summary>What a run takes as proof that an item is finished.</summary>
internal enum Trust
{
    /// <summary>Its files' sizes and times, or else their contents.</summary>
    Dates,
    Contents,
    Nothing,
}
