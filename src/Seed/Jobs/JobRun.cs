using TexCluster.Protocol.Http;
using TexCluster.Seed.Coordination;
using TexCluster.Seed.Storage;

namespace TexCluster.Seed.Jobs;

/// <summary>One run of a job's plan in this process.</summary>
/// <param name="isUrgent">Whether it started only because it outranks those that run.</param>
internal sealed class JobRun(QueuedJob place, bool isUrgent)
{
    public QueuedJob Place => place;

    public bool IsUrgent => isUrgent;

    /// <summary>Null until it has been read from the store.</summary>
    public JobView? Job { get; set; }

    public WorkLedger Ledger { get; } = new();

    public CancellationTokenSource Cancellation { get; } = new();

    /// <summary>The path of its first output, once that is being written.</summary>
    public TaskCompletionSource<string> Draft { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Done once its end is recorded.</summary>
    public Task Ended { get; set; } = Task.CompletedTask;

    public Task CancelAsync() => Task.WhenAll(Cancellation.CancelAsync(), Ended);
}
