using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Groups;
using TexCluster.Synthesis.Jobs.Specs;

namespace TexCluster.Client.Batch.Running;

/// <summary>
/// Runs groups on this machine. They share its threads, so one large group or many small ones fill them all.
/// </summary>
internal sealed class LocalGroups(int threads, CancellationToken stopping) : IGroupRunner
{
    /// <summary>Training holds some 50 bytes a pixel, and a JPEG spends under half a byte on one.</summary>
    private const int MemoryPerInputByte = 200;

    private readonly LocalExecutor executor = new(threads, NoProgress.Instance, stopping);
    private readonly long memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>One more than the threads, since a group spends some time waiting for the disk.</summary>
    public bool HasRoom(int running, long inputBytes) => running <= threads && inputBytes < memory / MemoryPerInputByte;

    public async Task<JobReport?> RunAsync(JobSpec spec, Superseding superseding, CancellationToken cancellation)
    {
        var job = spec.CreateJob();
        job = job is ItemGroupJob group ? group with { TriesWhole = false } : job;
        using var files = new LocalFiles(job.Inputs, job.Outputs) { Superseding = superseding };
        try
        {
            var report = await Task.Run(() => job.RunAsync(files, executor), cancellation).WaitAsync(cancellation);
            files.Commit();
            return report with { Warnings = files.Warnings.ToArray() };
        }
        catch (Exception failure) when (files.Explain(failure) is { } explained)
        {
            throw explained;
        }
    }

    public void Dispose() => executor.Dispose();
}
