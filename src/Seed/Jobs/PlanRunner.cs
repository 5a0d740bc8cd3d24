using TexCluster.Imaging.Files;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;
using TexCluster.Seed.Coordination;
using TexCluster.Seed.Storage;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Seed.Jobs;

/// <summary>Runs a job's plan on the seed, with its tasks on the workers and its files in the store.</summary>
internal sealed class PlanRunner(
    SpecReader specs, Coordinator coordinator, HeldBlobs held, JobStore jobs, BlobStore blobs, NodeIdentity identity)
{
    /// <summary>A plan that takes the seed down with it must not do so at every restart.</summary>
    private const int MaxFruitlessStarts = 10;

    /// <returns>The job as it ended. Its outputs are stored and reserved.</returns>
    public async Task<JobView> RunAsync(JobView job, JobRun run)
    {
        try
        {
            if (await jobs.InTurnAsync(() => jobs.CountStart(job.Id, +1)) > MaxFruitlessStarts)
            {
                throw new IOException(
                    $"the seed node died {MaxFruitlessStarts} times in a row while this job ran. "
                    + "Give it more memory or use a smaller input, then retry the job.");
            }

            return job with { State = JobState.Done, Result = await ComputeAsync(job, run, run.Cancellation.Token) };
        }
        catch (Exception) when (run.Cancellation.IsCancellationRequested)
        {
            return job with { State = JobState.Cancelled };
        }
        catch (Exception failure)
        {
            var fault = StorageFailure.IsDiskFull(failure) ? new Fault(Api.DiskFull)
                : failure is FileTooLargeException ? new Fault($"on the seed node, {failure.Message}")
                : Fault.Of(failure);
            return job with { State = JobState.Failed, Error = fault };
        }
    }

    /// <summary>JSON has no NaN.</summary>
    private static Fact Finite(Fact fact) => fact.Number is { } number && !double.IsFinite(number)
        ? fact with { Number = null }
        : fact;

    private async Task<JobResult> ComputeAsync(JobView job, JobRun run, CancellationToken cancellation)
    {
        var spec = specs.Read(job);
        var results = new TaskResults(job.Id, spec.Revision, identity, jobs, blobs);
        using var files = new StoredFiles(job, jobs, blobs, path => run.Draft.TrySetResult(path));
        using var executor =
            new ClusterExecutor(coordinator, job.Request.Priority, held, results, run.Ledger, cancellation);

        // Its first step decodes the inputs, which may take seconds, and Akka's heartbeats need the runtime's pool.
        var report = await Task.Factory.StartNew(
            () => spec.CreateJob().RunAsync(files, executor),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default).Unwrap().WaitAsync(cancellation);
        return new JobResult(report.Summary, [.. report.Facts.Select(Finite)], files.Commit())
        {
            Warnings = files.Warnings.ToArray(),
            Items = report.Items,
            Details = [.. report.Details],
        };
    }
}
