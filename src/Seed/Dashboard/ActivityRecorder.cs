using TexCluster.Seed.Coordination;
using TexCluster.Seed.Jobs;

namespace TexCluster.Seed.Dashboard;

/// <summary>Watches the cluster at a steady beat, so that a page that opens late still has charts to draw.</summary>
internal sealed class ActivityRecorder(Coordinator coordinator, JobQueue queue)
{
    private static readonly TimeSpan ThroughputInterval = TimeSpan.FromSeconds(2);

    /// <summary>About as long as a round of ASGD takes.</summary>
    private static readonly TimeSpan ConvergenceInterval = TimeSpan.FromMilliseconds(50);

    public ThroughputHistory Throughput { get; } = new(DateTimeOffset.UtcNow);

    public ConvergenceHistory Convergence { get; } = new();

    public Task RunAsync(CancellationToken stopping) => Task.WhenAll(
        RepeatAsync(ThroughputInterval, ReadWorkersAsync, stopping),
        RepeatAsync(ConvergenceInterval, ReadJobsAsync, stopping));

    private static async Task RepeatAsync(TimeSpan interval, Func<Task> read, CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(interval);
        using var ending = stopping.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            // A coordinator that is too busy to answer costs one point, and the next covers its time.
            await read().WaitAsync(stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task ReadWorkersAsync()
    {
        var workers = await coordinator.ListWorkersAsync();
        Throughput.Add(DateTimeOffset.UtcNow, workers);
    }

    private Task ReadJobsAsync()
    {
        foreach (var run in queue.ListRunning())
        {
            if (run.Ledger.ReadProgress() is { } progress)
            {
                Convergence.Add(run.Place.Id, progress);
            }
        }

        return Task.CompletedTask;
    }
}
