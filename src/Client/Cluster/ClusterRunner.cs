using TexCluster.Client.Running;
using TexCluster.Protocol.Http;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;

namespace TexCluster.Client.Cluster;

/// <summary>Runs a job on a cluster, with this machine's files.</summary>
internal sealed class ClusterRunner(
    Func<SeedConnection> connect, JobSpec spec, int priority, bool detach, Action<string> tell) : IJobRunner
{
    public JobReport Run(IJob job, IProgress<StageProgress> progress, CancellationToken cancellation)
    {
        using var seed = connect();
        using var files = new LocalFiles(job.Inputs, job.Outputs);
        var remote = new RemoteJob(seed, progress, tell);
        try
        {
            // On another thread, so that cancelling need not wait for a silent pipe.
            return Task.Run(() => RunAsync(job, remote, files, cancellation), cancellation)
                .WaitAsync(cancellation).GetAwaiter().GetResult();
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            remote.WithdrawAsync().GetAwaiter().GetResult();
            throw;
        }
    }

    private async Task<JobReport> RunAsync(IJob job, RemoteJob remote, LocalFiles files, CancellationToken cancellation)
    {
        if (!detach)
        {
            files.CheckOutputs();
        }

        var accepted = await remote.SubmitAsync(spec, priority, job.Inputs, files, cancellation);
        return detach
            ? new JobReport(accepted.Id, [Fact.Of("id", accepted.Id)])
            : await remote.FetchReportAsync(accepted.Id, job, files, cancellation);
    }
}
