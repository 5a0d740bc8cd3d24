using System.Threading.Channels;
using TexCluster.Client.Batch.Planning;
using TexCluster.Client.Batch.Records;
using TexCluster.Client.Reporting;
using TexCluster.Imaging;
using TexCluster.Imaging.Files;
using TexCluster.Protocol;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs.Groups;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Client.Batch.Running;

/// <summary>Makes items, as many groups at once as the runner has room for. A bad item stops no other.</summary>
internal sealed class BatchRun(
    OutputFolder folder, Ledger ledger, IGroupRunner runner, ProgressDisplay progress, Terminal terminal)
{
    private int total, over;

    /// <summary>Items of one subject, in groups that depend on the plan alone.</summary>
    public static IEnumerable<BatchItem[]> GroupsOf(IEnumerable<BatchItem> items) =>
        items.GroupBy(item => (item.Subject.ModelKey, item.Subject.ModelKey is null ? item.Output : null))
            .SelectMany(alike => alike.Chunk(ItemGroup.MaxItems));

    /// <param name="groups">For each, the first item of the whole group, and those that are still to make.</param>
    /// <param name="stopping">Cancelled here when a failure makes it useless to go on.</param>
    public async Task RunAsync(
        IReadOnlyList<(BatchItem First, BatchItem[] Items)> groups, CancellationTokenSource stopping)
    {
        total = groups.Sum(group => group.Items.Length);
        var ended = Channel.CreateUnbounded<(Task Work, long Bytes)>();
        var (running, bytes) = (0, 0L);
        try
        {
            foreach (var (first, items) in groups)
            {
                var size = BytesOf(first.Subject);
                while (running > 0 && !runner.HasRoom(running, bytes + size))
                {
                    await AwaitOneAsync();
                }

                (running, bytes) = (running + 1, bytes + size);
                _ = Task.Run(() => MakeAsync(first, items, stopping.Token))
                    .ContinueWith(work => ended.Writer.TryWrite((work, size)), TaskScheduler.Default);
            }

            while (running > 0)
            {
                await AwaitOneAsync();
            }
        }
        finally
        {
            // Each group must have removed its unfinished files before the process ends.
            await (running > 0 ? stopping.CancelAsync() : Task.CompletedTask);
            for (; running > 0; running--)
            {
                await ended.Reader.ReadAsync();
            }
        }

        async Task AwaitOneAsync()
        {
            var (work, size) = await ended.Reader.ReadAsync();
            (running, bytes) = (running - 1, bytes - size);
            await work;
        }
    }

    public void Fail(IReadOnlyList<BatchItem> items, string cause)
    {
        foreach (var item in items)
        {
            ledger.Fail(item, cause);
        }

        var others = items.Count > 1 ? $" and {items.Count - 1} more" : "";
        var place = cause.Contains(items[0].Place, StringComparison.Ordinal) ? "" : $"{items[0].Place}: ";
        progress.Interrupt(() => terminal.Complain($"failed: {items[0].Output}{others}: {place}{cause}"));
    }

    private static long BytesOf(Subject subject)
    {
        try
        {
            return subject.Inputs.SelectMany(input => InputFolder.Find(input) is { } found
                    ? found.Entries.Where(FileKinds.IsImage).Select(found.Tree.FileOf).Distinct()
                    : [input])
                .Sum(file => new FileInfo(file).Length);
        }
        catch (Exception failure) when (failure is BadInputException or IOException or UnauthorizedAccessException)
        {
            // The group meets the same fault, and reports it.
            return 0;
        }
    }

    /// <summary>These would fail every other item too.</summary>
    private static bool StopsAll(Exception? failure) => failure is not null
        && (failure is OperationCanceledException or ClusterException || DiskSpace.RanOut(failure)
            || StopsAll(failure.InnerException));

    private async Task MakeAsync(BatchItem first, BatchItem[] items, CancellationToken cancellation)
    {
        try
        {
            await MakeTogetherAsync(first, items, cancellation);
        }
        catch (Exception failure) when (!StopsAll(failure) && !cancellation.IsCancellationRequested)
        {
            // One size or format may be all that is wrong.
            var kinds = items.GroupBy(item => (item.Size, Path.GetExtension(item.Output))).ToList();
            if (kinds.Count > 1)
            {
                foreach (var kind in kinds)
                {
                    await MakeAsync(first, [.. kind], cancellation);
                }

                return;
            }

            Fail(items, Fault.Of(failure).Message);
        }

        var done = Interlocked.Add(ref over, items.Length);
        progress.Report(new StageProgress("items", done, total, $"{done} of {total}"));
    }

    private async Task MakeTogetherAsync(BatchItem first, BatchItem[] items, CancellationToken cancellation)
    {
        var inputs = Fingerprint.Of(first.Subject.Files);
        var thumbnail = folder.PathOf(Ledger.SampleThumbnailOf(first));
        var targets = Array.ConvertAll(items, item => new GroupItem(
            folder.PathOf(item.Output), folder.PathOf(OutputFolder.ThumbnailOf(item.Output)), item.Size, item.Seed));

        // Made here, a folder is not one that a failed group takes back from under another.
        foreach (var path in targets.SelectMany(target => new[] { target.Output, target.Thumbnail }).Append(thumbnail))
        {
            new NewFolders().CreateFor(path);
        }

        var spec = items[0].SpecFor(targets[0].Output) with { Batch = new BatchPart(thumbnail, targets) };
        if (await runner.RunAsync(spec, ledger.Supersede, cancellation) is { } report)
        {
            var warnings =
                report.Warnings.Select(line => line.Replace(folder.PathOf(""), "", StringComparison.Ordinal));
            var results = report.Items!.ToDictionary(result => result.Output);
            foreach (var item in items)
            {
                ledger.Finish(item, first, inputs, results[folder.PathOf(item.Output)], warnings);
            }

            progress.Interrupt(() => terminal.Warn(report.Warnings));
        }
    }
}
