using Microsoft.Data.Sqlite;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;
using TexCluster.Seed.Coordination;
using TexCluster.Seed.Storage;

namespace TexCluster.Seed.Jobs;

/// <summary>
/// Keeps as many jobs running as the <see cref="Intake"/> allows, and records how each one ends. Its lock is never held
/// while the store is read or written.
/// </summary>
internal sealed class JobQueue(PlanRunner runner, Coordinator coordinator, JobStore jobs, BlobStore blobs, NodeLog log)
{
    /// <summary>Workers join and plans run short of tasks without telling the queue.</summary>
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(250);
    private static readonly double Memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    private readonly SortedSet<QueuedJob> waiting = new(jobs.Queue(), QueuedJob.Order);
    private readonly Dictionary<string, JobRun> running = [];
    private readonly Dictionary<int, int> runningByPriority = [];

    /// <summary>Endings that the store had no room to record. After a restart those jobs run again.</summary>
    private readonly Dictionary<string, JobView> unrecorded = [];

    /// <summary>Of the plans that run: those yet to order a task, and those let in only for their priority.</summary>
    private int preparing, urgent;
    private volatile bool stopping;

    public int RunningCount => Locked(() => running.Count);

    /// <summary>Starts what should be running, until the queue is stopped.</summary>
    public async Task ServeAsync()
    {
        while (!stopping)
        {
            Advance();
            await Task.Delay(LookInterval);
        }
    }

    /// <summary>Takes in a job that the store has queued. To be called in the store's turn that did so.</summary>
    public void Enqueue(string id)
    {
        var place = jobs.PlaceOf(id);
        Locked(() => waiting.Add(place));
        Advance();
    }

    /// <summary>Clients that wait ask several times a second, so a running job is answered from memory.</summary>
    public JobView? Find(string id) => (FindRun(id)?.Job ?? jobs.Find(id)) is { } job ? Describe(job) : null;

    /// <summary>A stored job with what only this process knows of it.</summary>
    public JobView Describe(JobView job)
    {
        if (job.IsOver || FindRun(job.Id) is not { } run)
        {
            return Locked(() => unrecorded.GetValueOrDefault(job.Id)) ?? job;
        }

        var (progress, work) = run.Ledger.Read();
        var waits = coordinator.Slots == 0;
        return job with { State = JobState.Running, Progress = progress, Work = work, NeedsWorker = waits };
    }

    public JobRun[] ListRunning() => Locked(running.Values.ToArray);

    /// <returns>Null if the job is not running.</returns>
    public JobRun? FindRun(string id) => Locked(() => running.GetValueOrDefault(id));

    /// <summary>Cancels a job that is queued or running, and leaves any other as it is.</summary>
    public Task CancelAsync(string id) => jobs.InTurnAsync(() =>
    {
        if (jobs.Find(id) is { IsOver: false } job && jobs.PlaceOf(id) is var place
            && Locked(() => waiting.Remove(place)))
        {
            Record(job with { State = JobState.Cancelled });
        }

        return FindRun(id)?.CancelAsync() ?? Task.CompletedTask;
    }).Unwrap();

    /// <summary>Queues a job again, unless someone else just has. To be called in the store's turn.</summary>
    public void Requeue(string id)
    {
        if (Find(id) is { IsOver: true } job)
        {
            jobs.Requeue(job);
            Locked(() => unrecorded.Remove(id));
            Enqueue(id);
        }
    }

    /// <summary>Records what could not be recorded before, for as long as that works.</summary>
    public Task CatchUpAsync() => jobs.InTurnAsync(CatchUp);

    /// <summary>Stops the plans and leaves their jobs queued, for the next seed to replay.</summary>
    public Task StopAsync()
    {
        stopping = true;
        return Task.WhenAll(Locked(running.Values.ToList).Select(run => run.CancelAsync()));
    }

    private T Locked<T>(Func<T> use)
    {
        lock (running)
        {
            return use();
        }
    }

    private void Advance()
    {
        lock (running)
        {
            while (!stopping && !jobs.Damage.IsCompleted && waiting.Min is { } next)
            {
                var share = GC.GetTotalMemory(forceFullCollection: false) / Memory;
                var hasRoom = new Intake(running.Count, preparing, coordinator.Tasks, coordinator.Slots, share).HasRoom;
                if (!hasRoom && !Outranks(next))
                {
                    return;
                }

                Start(next, isUrgent: !hasRoom);
            }
        }
    }

    private bool Outranks(QueuedJob job) => urgent < Intake.BasePlans
        && runningByPriority.Where(rank => rank.Key >= job.Priority).Sum(rank => rank.Value) < Intake.BasePlans;

    private void Start(QueuedJob job, bool isUrgent)
    {
        var run = running[job.Id] = new JobRun(job, isUrgent);
        waiting.Remove(job);
        preparing++;
        Count(run, +1);
        run.Ended = Task.Run(() => RunAsync(run));
    }

    private void Count(JobRun run, int change)
    {
        runningByPriority[run.Place.Priority] = runningByPriority.GetValueOrDefault(run.Place.Priority) + change;
        urgent += run.IsUrgent ? change : 0;
    }

    private async Task RunAsync(JobRun run)
    {
        var ending = ComputeAsync(run);
        await Task.WhenAny(ending, run.Ledger.Ordering);
        Locked(() => preparing--);
        Advance();

        await Task.WhenAny(ending);
        await jobs.InTurnAsync(() => End(run, ending));
        Advance();
    }

    private async Task<JobView> ComputeAsync(JobRun run) =>
        await runner.RunAsync(run.Job = jobs.Find(run.Place.Id)!, run);

    private void End(JobRun run, Task<JobView> ending)
    {
        try
        {
            if (ending.Exception is { } unread)
            {
                log.Write("job-not-read", ("job", run.Place.Id), ("reason", unread.GetBaseException().Message));
            }
            else if (stopping && ending.Result.State != JobState.Done)
            {
                TakeBackStart(run.Place.Id);
            }
            else
            {
                var ended = ending.Result with { Work = run.Ledger.Read().Work };
                log.Write(
                    $"job-{ended.State}".ToLowerInvariant(), ("job", ended.Id), ("computed", ended.Work.Computed),
                    ("reused", ended.Work.Reused), ("reason", ended.Error?.Message));
                Record(ended);
                CatchUp();
            }
        }
        finally
        {
            lock (running)
            {
                running.Remove(run.Place.Id);
                Count(run, -1);
            }
        }
    }

    private void TakeBackStart(string id)
    {
        try
        {
            jobs.CountStart(id, -1);
        }
        catch (DamagedStoreException)
        {
            // The damage is logged, and must not turn an orderly stop into a failure.
        }
    }

    private void CatchUp()
    {
        for (var works = true; works && Locked(unrecorded.Values.FirstOrDefault) is { } ended;)
        {
            works = Record(ended);
        }
    }

    private bool Record(JobView ended)
    {
        try
        {
            var spent = jobs.Finish(ended);
            Locked(() => unrecorded.Remove(ended.Id));
            Array.ForEach(ended.Result?.Outputs ?? [], output => blobs.Release(new BlobId(output.Sha256)));

            // Deleting takes a while, and the job's client is waiting to hear of its end.
            _ = Task.Run(() => spent.ForEach(blobs.Discard));
            return true;
        }
        catch (Exception failure) when (failure is SqliteException or DamagedStoreException)
        {
            if (Locked(() => unrecorded.TryAdd(ended.Id, ended)))
            {
                log.Write("job-not-recorded", ("job", ended.Id), ("reason", failure.Message));
            }

            return false;
        }
    }
}
