using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Running;

/// <summary>Runs a job on this machine's threads and files.</summary>
internal sealed class LocalRunner(int threads) : IJobRunner
{
    public JobReport Run(IJob job, IProgress<StageProgress> progress, CancellationToken cancellation)
    {
        using var files = new LocalFiles(job.Inputs, job.Outputs);
        using var executor = new LocalExecutor(threads, progress, cancellation);
        try
        {
            // The plan runs on another thread so that cancelling need not wait for a long step or a silent pipe.
            var running = Task.Run(() => job.RunAsync(files, executor), cancellation);
            if (threads > 1 && job.Outputs.Count > 0)
            {
                KernelWarmUp.Start([.. job.Outputs, .. job.Inputs.SelectMany(input => files.List(input) ?? [])]);
            }

            Task.WaitAny([running], cancellation);
            cancellation.ThrowIfCancellationRequested();

            var report = running.GetAwaiter().GetResult();
            files.Commit();
            return report with { Warnings = files.Warnings.ToArray() };
        }
        catch (Exception failure) when (files.Explain(failure) is { } explained)
        {
            throw explained;
        }
    }
}
