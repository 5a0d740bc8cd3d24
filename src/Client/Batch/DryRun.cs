using TexCluster.Client.Batch.Planning;
using TexCluster.Client.Batch.Records;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Batch;

/// <summary>Says what a batch would do, and writes nothing.</summary>
internal static class DryRun
{
    private const string Bad = "bad", Done = "done", ToMake = "to make";

    /// <param name="items">Those of the plan that the run would be for.</param>
    public static (JobReport Report, int Failed) Of(
        BatchPlan plan, IReadOnlyList<BatchItem> items, OutputFolder folder, Trust trust)
    {
        using var ledger = new Ledger(folder, trust);
        var listed = items.Select(item => item with { Error = item.Error ?? Absence(item.Subject) }).ToList();
        var states = listed.ConvertAll(item =>
            item.Error is not null ? Bad : ledger.IsFinished(item, renews: false) ? Done : ToMake);
        var (bad, done) = (states.Count(state => state == Bad), states.Count(state => state == Done));
        var toMake = items.Count - bad - done;

        var report = new JobReport(
            $"{folder.Root}: {Counted.Of(items.Count, "item")}, {toMake} to make, {done} already done, {bad} bad",
            [
                Fact.Of("items", items.Count), Fact.Of("to_make", toMake), Fact.Of("skipped", done),
                Fact.Of("failed", bad), Fact.ListOf("plan", listed.Zip(states, FactsOf)), plan.LeftOutFact,
            ])
        {
            Details = [.. listed.Zip(states, LineOf)],
            Warnings = plan.Warnings,
        };
        return (report, bad);
    }

    /// <summary>A real run finds this out by opening the files.</summary>
    private static string? Absence(Subject subject) =>
        Array.Find(subject.Files, file => !InputFolder.Exists(file)) is { } absent
            ? $"{absent} {InputFile.WhyAbsent(absent)}"
            : null;

    private static Fact[] FactsOf(BatchItem item, string state) =>
    [
        Fact.Of("output", item.Output),
        Fact.Of("state", state),
        item.Error is null ? Fact.Of("command", item.Command) : Fact.Of("error", item.Error),
    ];

    private static string LineOf(BatchItem item, string state) =>
        item.Error is null ? $"{state}: {item.Command}" : $"{state}: {item.Place}: {item.Error}";
}
