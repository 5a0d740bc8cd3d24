using TexCluster.Protocol.Nodes;
using TexCluster.Seed.Storage;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Seed.Jobs;

/// <summary>What a seed does each minute, so that its data folder stays true and bounded.</summary>
internal sealed class Upkeep(JobQueue queue, JobStore jobs, BlobStore blobs, NodeLog log)
{
    /// <summary>A job's record takes about 2 kB, so the history is about a hundredth of the store.</summary>
    private const long BudgetBytesPerJob = 200_000;

    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(1);

    public async Task RunAsync(CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(Interval);
        using var ending = stopping.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                blobs.Scan();
                await queue.CatchUpAsync();

                // Whoever waits for a job must have had time to hear of its end.
                var endedBefore = DateTimeOffset.UtcNow - Interval;
                await jobs.InTurnAsync(() => jobs.Forget(blobs.Status.Budget / BudgetBytesPerJob, endedBefore));
            }
            catch (Exception failure)
            {
                log.Write("upkeep-failed", ("reason", Fault.Of(failure).Message));
            }
        }
    }
}
