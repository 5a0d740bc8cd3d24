using TexCluster.Client.Batch.Planning;
using TexCluster.Client.Batch.Records;
using TexCluster.Client.Batch.Running;
using TexCluster.Client.Batch.Sheet;
using TexCluster.Client.Reporting;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Batch;

/// <summary>One run of a batch: it finds what is still to make, makes it, and writes the contact sheet.</summary>
/// <param name="items">Those of the plan that this run is for.</param>
/// <param name="isPart">Whether they are a range, beside which other ranges may be running.</param>
internal sealed class BatchSession(BatchPlan plan, IReadOnlyList<BatchItem> items, bool isPart, OutputFolder folder)
{
    public int Failed { get; private set; }

    public JobReport Rehearse()
    {
        using var ledger = new Ledger(folder);
        var listed = items.Select(item => item with { Error = item.Error ?? Absence(item.Subject) }).ToList();
        var states = listed.Select(item =>
            item.Error is not null ? "bad" : ledger.IsFinished(item, renews: false) ? "done" : "to make").ToList();
        var (bad, done) = (states.Count(state => state == "bad"), states.Count(state => state == "done"));
        Failed = bad;
        return new JobReport(
            $"{folder.Root}: {items.Count} items, {items.Count - bad - done} to make, {done} already done, {bad} bad",
            [
                Fact.Of("items", items.Count), Fact.Of("to_make", items.Count - bad - done), Fact.Of("skipped", done),
                Fact.Of("failed", bad),
                Fact.ListOf("plan", listed.Zip(states, (item, state) => (Fact[])
                [
                    Fact.Of("output", item.Output), Fact.Of("state", state),
                    item.Error is null ? Fact.Of("command", item.Command) : Fact.Of("error", item.Error),
                ])),
            ])
        {
            Details = [.. listed.Zip(states, (item, state) =>
                $"{state}: {(item.Error is null ? item.Command : $"{item.Place}: {item.Error}")}")],
            Warnings = plan.Warnings,
        };
    }

    /// <param name="connect">Called only if there is something to make.</param>
    /// <param name="detaches">Whether the runner only hands lots over.</param>
    public JobReport Run(
        Func<CancellationToken, ILotRunner> connect, bool detaches, ProgressDisplay progress, Terminal terminal,
        CancellationToken cancellation)
    {
        terminal.Warn(plan.Warnings);
        using var held = folder.Lock(isShared: isPart);
        using var ledger = new Ledger(folder);
        if (!isPart)
        {
            folder.Sweep();
        }

        var wanted = items.AsParallel().WithCancellation(cancellation)
            .Where(item => item.Error is null && !ledger.IsFinished(item, renews: true))
            .ToHashSet<BatchItem>(ReferenceEqualityComparer.Instance);
        var lots = BatchRun.LotsOf(plan.Items.Where(item => item.Error is null && wanted.Count > 0))
            .Select(lot => (First: lot[0], Items: Array.FindAll(lot, wanted.Contains))).Where(
                lot => lot.Items is not []);

        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var runner = wanted.Count > 0 ? connect(stopping.Token) : new LocalLots(1, stopping.Token);
        var run = new BatchRun(folder, ledger, runner, progress, terminal);
        var bad = items.Where(item => item.Error is not null).ToList();
        bad.GroupBy(item => (item.Place, item.Error)).ToList().ForEach(alike => run.Fail([.. alike], alike.Key.Error!));
        run.RunAsync([.. lots], stopping).GetAwaiter().GetResult();

        var writesSheet = !isPart && !detaches;
        if (writesSheet)
        {
            ContactSheet.Write(folder.Root, [.. items.Select(ledger.EntryOf)]);
            ledger.Compact();
        }

        Failed = ledger.FailedCount;
        return Report(ledger, wanted.Count + bad.Count - Failed, detaches ? "submitted" : "made", writesSheet);
    }

    /// <summary>A real run finds this out by opening the files, which a rehearsal does not do.</summary>
    private static string? Absence(Subject subject) =>
        Array.Find(subject.Files, file => !Path.Exists(file)) is { } absent
            ? $"{absent} {InputFile.WhyAbsent(absent)}"
            : null;

    private JobReport Report(Ledger ledger, int made, string verb, bool hasSheet)
    {
        var (skipped, sheet) = (items.Count - made - Failed, JobPath.Join(folder.Root, "index.html"));
        var failures = items.Where(item => ledger.ErrorOf(item) is not null)
            .Select(item => (Fact[])[Fact.Of("output", item.Output), Fact.Of("error", ledger.ErrorOf(item)!)]);
        return new JobReport(
            $"{folder.Root}: {items.Count} items, {made} {verb}, {skipped} already done, {Failed} failed",
            [
                Fact.Of("output", folder.Root), Fact.Of("items", items.Count), Fact.Of(verb, made),
                Fact.Of("skipped", skipped), Fact.Of("failed", Failed), Fact.ListOf("failures", failures),
                hasSheet ? Fact.Of("sheet", sheet) : Fact.Of("sheet", (double?)null),
            ])
        {
            Details = hasSheet ? [$"Look through them in {sheet}"]
                : isPart ? [] : ["Run the same command without --detach to fetch them."],
        };
    }
}

/// <summary>A batch ran to its end, but not every item was made.</summary>
internal sealed class ItemsFailedException(string message) : Exception(message);
