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
                KernelWarmUp.Start();
            }

            Task.WaitAny([running], cancellation);
            cancellation.ThrowIfCancellationRequested();

            var report = running.GetAwaiter().GetResult();
            files.Commit();
            return report;
        }
        catch (IOException failure) when (IsDiskFull(failure))
        {
            throw new IOException(
                $"the disk is full, so {string.Join(", ", job.Outputs)} could not be written. "
                + "Free some space, or write to another disk.",
                failure);
        }
        catch (ArgumentOutOfRangeException failure) when (IsFileTooLarge(failure))
        {
            throw new IOException(
                $"{string.Join(", ", job.Outputs)} outgrew the largest file that is allowed there. "
                + "Write to another disk, or raise the limit on file size.",
                failure);
        }
    }

    /// <summary>.NET reports EFBIG as a bad argument, and only the message tells it from one.</summary>
    private static bool IsFileTooLarge(ArgumentOutOfRangeException failure) =>
        failure.Message.Contains("too large for the file system", StringComparison.Ordinal);

    private static bool IsDiskFull(IOException failure)
    {
        const int NoSpace = 28;
        const int WindowsDiskFull = unchecked((int)0x80070070);
        const int WindowsHandleDiskFull = unchecked((int)0x80070027);
        var overQuota = OperatingSystem.IsLinux() ? 122 : 69;

        return failure.HResult is NoSpace or WindowsDiskFull or WindowsHandleDiskFull || failure.HResult == overQuota;
    }
}
