using TexCluster.Client.Batch.Planning;
using TexCluster.Client.Batch.Records;
using TexCluster.Client.Batch.Running;
using TexCluster.Client.Batch.Sheet;
using TexCluster.Client.Reporting;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Client.Batch;

/// <summary>One run of a batch: it finds what is still to make, makes it, and writes the contact sheet.</summary>
/// <param name="items">Those of the plan that this run is for.</param>
/// <param name="isPart">Whether they are a range, beside which other ranges may be running.</param>
internal sealed class BatchSession(
    BatchPlan plan, IReadOnlyList<BatchItem> items, bool isPart, OutputFolder folder, Trust trust)
{
    /// <param name="connect">Called only if there is something to make.</param>
    /// <param name="detaches">Whether the runner only hands groups over.</param>
    public (JobReport Report, int Failed) Run(
        Func<CancellationToken, IGroupRunner> connect, bool detaches, ProgressDisplay progress, Terminal terminal,
        CancellationToken cancellation)
    {
        terminal.Warn(plan.Warnings);
        using var held = folder.Lock(isShared: isPart);
        using var ledger = new Ledger(folder, trust, plan.Revision);
        if (!isPart)
        {
            folder.Sweep();
            plan.Photos?.Save();
        }

        var wanted = items.AsParallel().WithCancellation(cancellation)
            .Where(item => item.Error is null && !ledger.IsFinished(item, renews: true))
            .ToHashSet<BatchItem>(ReferenceEqualityComparer.Instance);
        var groups = BatchRun.GroupsOf(plan.Items.Where(item => item.Error is null && wanted.Count > 0))
            .Select(group => (First: group[0], Items: Array.FindAll(group, wanted.Contains)))
            .Where(group => group.Items is not []);

        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var runner = wanted.Count > 0 ? connect(stopping.Token) : new LocalGroups(1, stopping.Token);
        var run = new BatchRun(folder, ledger, runner, progress, terminal);
        var bad = items.Where(item => item.Error is not null).ToList();
        foreach (var alike in bad.GroupBy(item => (item.Place, item.Error)))
        {
            run.Fail([.. alike], alike.Key.Error!);
        }

        run.RunAsync([.. groups], stopping).GetAwaiter().GetResult();

        var writesSheet = !isPart && !detaches;
        if (writesSheet)
        {
            ContactSheet.Write(folder.Root, [.. items.Select(ledger.EntryOf)], plan.LeftOut);
            ledger.Compact();
        }

        var made = wanted.Count + bad.Count - ledger.FailedCount;
        return (Report(ledger, made, detaches ? "submitted" : "made", writesSheet), ledger.FailedCount);
    }

    private JobReport Report(Ledger ledger, int made, string verb, bool hasSheet)
    {
        var failed = ledger.FailedCount;
        var (skipped, sheet) = (items.Count - made - failed, JobPath.Join(folder.Root, "index.html"));
        var failures = items.Where(item => ledger.ErrorOf(item) is not null)
            .Select(item => (Fact[])[Fact.Of("output", item.Output), Fact.Of("error", ledger.ErrorOf(item)!)]);
        return new JobReport(
            $"{folder.Root}: {Counted.Of(items.Count, "item")}, {made} {verb}, {skipped} already done, {failed} failed",
            [
                Fact.Of("output", folder.Root), Fact.Of("items", items.Count), Fact.Of(verb, made),
                Fact.Of("skipped", skipped), Fact.Of("failed", failed), Fact.ListOf("failures", failures),
                hasSheet ? Fact.Of("sheet", sheet) : Fact.Of("sheet", (double?)null), plan.LeftOutFact,
                Fact.Of("revision", plan.Revision),
            ])
        {
            Details = hasSheet ? [$"Look through them in {sheet}"]
                : isPart ? [] : ["Run the same command without --detach to fetch them."],
        };
    }
}
