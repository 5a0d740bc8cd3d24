using Microsoft.Data.Sqlite;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;
using TexCluster.Seed.Storage;

namespace TexCluster.Seed.Jobs;

/// <summary>Keeps the first few jobs of the store running, and records how each one ends.</summary>
internal sealed class JobQueue(PlanRunner runner, JobStore jobs, BlobStore blobs, NodeLog log)
{
    /// <summary>Each holds its inputs in memory. As many again may start if they outrank those that run.</summary>
    private const int MaxRunning = 16;

    private readonly Dictionary<string, JobRun> running = [];

    /// <summary>Endings that the store had no room to record. After a restart those jobs run again.</summary>
    private readonly Dictionary<string, JobView> unrecorded = [];
    private bool stopping;

    public int RunningCount
    {
        get
        {
            lock (running)
            {
                return running.Count;
            }
        }
    }

    /// <summary>Starts what should be running, and records what could not be recorded before.</summary>
    public void Advance()
    {
        lock (running)
        {
            unrecorded.Values.ToList().ForEach(Record);
            foreach (var job in jobs.Queue(MaxRunning + unrecorded.Count))
            {
                if (!stopping && running.Count < 2 * MaxRunning && !running.ContainsKey(job.Id)
                    && !unrecorded.ContainsKey(job.Id))
                {
                    var run = running[job.Id] = new JobRun();
                    run.Ended = Task.Run(() => RunAsync(job, run));
                }
            }
        }
    }

    /// <summary>A stored job with what only this process knows of it.</summary>
    public JobView Describe(JobView job)
    {
        lock (running)
        {
            if (job.IsOver || !running.TryGetValue(job.Id, out var run))
            {
                return unrecorded.GetValueOrDefault(job.Id) ?? job;
            }

            var (progress, work) = run.Ledger.Read();
            var waits = !runner.HasWorkers;
            return job with { State = JobState.Running, Progress = progress, Work = work, NeedsWorker = waits };
        }
    }

    /// <returns>Null if the job is not running.</returns>
    public JobRun? FindRun(string id)
    {
        lock (running)
        {
            return running.GetValueOrDefault(id);
        }
    }

    /// <summary>Cancels a job that is queued or running, and leaves any other as it is.</summary>
    public Task CancelAsync(string id)
    {
        lock (running)
        {
            if (running.TryGetValue(id, out var run))
            {
                return Task.WhenAll(run.Cancellation.CancelAsync(), run.Ended);
            }

            if (jobs.Find(id) is { IsOver: false } job && !unrecorded.ContainsKey(id))
            {
                Record(job with { State = JobState.Cancelled });
            }

            return Task.CompletedTask;
        }
    }

    /// <summary>Queues a job again, unless someone else just has.</summary>
    public void Requeue(string id)
    {
        lock (running)
        {
            if (!running.ContainsKey(id) && Describe(jobs.Find(id)!) is { IsOver: true } job)
            {
                jobs.Requeue(job);
                unrecorded.Remove(id);
                Advance();
            }
        }
    }

    /// <summary>Stops the plans and leaves their jobs queued, for the next seed to replay.</summary>
    public Task StopAsync()
    {
        lock (running)
        {
            stopping = true;
            return Task.WhenAll(running.Keys.ToList().Select(CancelAsync));
        }
    }

    private async Task RunAsync(JobView job, JobRun run)
    {
        var ended = await runner.RunAsync(job, run);
        lock (running)
        {
            running.Remove(job.Id);
            if (stopping && ended.State != JobState.Done)
            {
                jobs.CountStart(job.Id, -1);
                return;
            }

            ended = ended with { Work = run.Ledger.Read().Work };
            log.Write(
                $"job-{ended.State}".ToLowerInvariant(), ("job", job.Id), ("computed", ended.Work.Computed),
                ("reused", ended.Work.Reused), ("reason", ended.Error?.Message));
            Record(ended);
            Advance();
        }
    }

    private void Record(JobView ended)
    {
        try
        {
            var spent = jobs.Finish(ended);
            unrecorded.Remove(ended.Id);
            Array.ForEach(ended.Result?.Outputs ?? [], output => blobs.Release(new BlobId(output.Sha256)));

            // Deleting takes a while, and the job's client is waiting to hear of its end.
            _ = Task.Run(() => spent.ForEach(blobs.Discard));
        }
        catch (SqliteException failure)
        {
            if (unrecorded.TryAdd(ended.Id, ended))
            {
                log.Write("job-not-recorded", ("job", ended.Id), ("reason", failure.Message));
            }
        }
    }
}
