using System.Collections.Concurrent;
using TexCluster.Client.Batch.Planning;
using TexCluster.Client.Batch.Sheet;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Lots;

namespace TexCluster.Client.Batch.Records;

/// <summary>Knows which items of a batch are finished, and which have failed in this run.</summary>
internal sealed class Ledger(OutputFolder folder) : IDisposable
{
    private readonly Journal journal = new(folder.Records);
    private readonly ConcurrentDictionary<BatchItem, string> errors = new(ReferenceEqualityComparer.Instance);

    public int FailedCount => errors.Count;

    /// <summary>The sample's thumbnail is named after the first item of its lot.</summary>
    public static string SampleThumbnailOf(BatchItem first) => OutputFolder.ThumbnailOf($"{first.Output}\0sample");

    /// <summary>Whether its files are there, and were made from these inputs with these options.</summary>
    /// <param name="renews">Whether to record new times of unchanged files, which spares reading them again.</param>
    public bool IsFinished(BatchItem item, bool renews)
    {
        if (item.Error is not null || journal.Find(item.Output) is not { } entry || entry.Recipe != RecipeOf(item)
            || entry.Inputs.Confirm(item.Subject.Files) is not { } inputs
            || entry.Outputs.Confirm(PathsOf(item, entry.Files)) is not { } outputs)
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
        BatchItem item, BatchItem first, Fingerprint inputs, CutResult result, IEnumerable<string> warnings)
    {
        var files = Array.ConvertAll(result.Files, folder.NameOf);
        journal.Add(new JournalEntry(
            item.Output, RecipeOf(item), inputs, files, SampleThumbnailOf(first), Fingerprint.Of(PathsOf(item, files)),
            result.Tiles, result.Scores.ToDictionary(score => score.Name, score => score.Number), [.. warnings]));
    }

    public void Fail(BatchItem item, string cause) => errors[item] = cause;

    public string? ErrorOf(BatchItem item) => errors.GetValueOrDefault(item);

    public SheetEntry EntryOf(BatchItem item) => ErrorOf(item) is null && journal.Find(item.Output) is { } entry
        ? new SheetEntry(
            item.Output, item.Subject.Inputs, item.Command, entry.Files, entry.SampleThumbnail,
            OutputFolder.ThumbnailOf(item.Output), entry.Tiles,
            [.. entry.Scores.Select(score => Fact.Of(score.Key, score.Value))], entry.Warnings, null)
        : new SheetEntry(item.Output, item.Subject.Inputs, item.Command, [], null, null, false, [], [], ErrorOf(item));

    public void Compact() => journal.Compact();

    public void Dispose() => journal.Dispose();

    private static string RecipeOf(BatchItem item) =>
        Fingerprint.HashOf($"{item.Subject.Recipe}\0{item.Size}\0{item.Seed}");

    private string[] PathsOf(BatchItem item, string[] files) =>
        [.. files.Append(OutputFolder.ThumbnailOf(item.Output)).Select(folder.PathOf)];
}
