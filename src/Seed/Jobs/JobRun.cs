using TexCluster.Seed.Coordination;

namespace TexCluster.Seed.Jobs;

/// <summary>One run of a job's plan in this process.</summary>
internal sealed class JobRun
{
    public WorkLedger Ledger { get; } = new();

    public CancellationTokenSource Cancellation { get; } = new();

    /// <summary>The path of its first output, once that is being written.</summary>
    public TaskCompletionSource<string> Draft { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Done once its end is recorded.</summary>
    public Task Ended { get; set; } = Task.CompletedTask;
}
