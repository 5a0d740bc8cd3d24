using System.Diagnostics;
using TexCluster.Client.Cluster;
using TexCluster.Protocol.Http;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;

namespace TexCluster.Client.Batch.Running;

/// <summary>
/// Runs each group as a job on a cluster. A job is known by its spec and its inputs' contents, so a later run finds
/// what an earlier one submitted, whether that one detached or was killed.
/// </summary>
internal sealed class ClusterGroups : IGroupRunner
{
    /// <summary>
    /// For each thread: one being computed, one waiting at the worker, and one on its way there or back.
    /// </summary>
    private const int GroupsPerThread = 3;

    /// <summary>Each group under way holds a connection and a few files open.</summary>
    private const int LeastGroups = 4, MostGroups = 4000;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(3), QuietTime = TimeSpan.FromSeconds(30);

    private readonly SeedConnection seed;
    private readonly int priority;
    private readonly bool detaches;
    private readonly Action<string> tell;
    private readonly Lock telling = new();
    private Task<int> threads;
    private int knownThreads;
    private long askedAt = Stopwatch.GetTimestamp();
    private long? toldAt;

    /// <summary>Asks the seed at once, so that a wrong URL is one error and not one for each item.</summary>
    public ClusterGroups(
        SeedConnection seed, int priority, bool detaches, Action<string> tell, CancellationToken stopping)
    {
        (this.seed, this.priority, this.detaches, this.tell) = (seed, priority, detaches, tell);
        threads = CountThreadsAsync(stopping);
        knownThreads = threads.GetAwaiter().GetResult();
    }

    public bool HasRoom(int running, long inputBytes)
    {
        knownThreads = threads.IsCompletedSuccessfully ? threads.Result : knownThreads;
        if (threads.IsCompleted && Stopwatch.GetElapsedTime(askedAt) > Interval)
        {
            (threads, askedAt) = (CountThreadsAsync(CancellationToken.None), Stopwatch.GetTimestamp());
        }

        return running < Math.Clamp(GroupsPerThread * knownThreads, LeastGroups, MostGroups);
    }

    public async Task<JobReport?> RunAsync(JobSpec spec, Superseding superseding, CancellationToken cancellation)
    {
        var job = spec.CreateJob();
        using var files = new LocalFiles(job.Inputs, job.Outputs) { Superseding = superseding };
        var remote = new RemoteJob(seed, NoProgress.Instance, TellSeldom);
        try
        {
            var accepted = await remote.ResumeAsync(spec, priority, job.Inputs, files, cancellation);
            return detaches ? null : await remote.FetchReportAsync(accepted.Id, job, files, cancellation);
        }
        catch (Exception) when (cancellation.IsCancellationRequested && !detaches)
        {
            await remote.WithdrawAsync();
            throw;
        }
    }

    public void Dispose() => seed.Dispose();

    private async Task<int> CountThreadsAsync(CancellationToken cancellation) =>
        (await seed.StatusAsync(cancellation)).Workers.Sum(worker => worker.Threads);

    /// <summary>Every group under way has the same news.</summary>
    private void TellSeldom(string line)
    {
        lock (telling)
        {
            if (toldAt is null || Stopwatch.GetElapsedTime(toldAt.Value) > QuietTime)
            {
                toldAt = Stopwatch.GetTimestamp();
                tell(line);
            }
        }
    }
}
