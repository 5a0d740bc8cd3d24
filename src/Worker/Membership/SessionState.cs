using System.Collections.Concurrent;
using TexCluster.Protocol.Messages;
using TexCluster.Protocol.Nodes;

namespace TexCluster.Worker.Membership;

internal enum SessionEnd
{
    Drained,
    CutOff,
}

/// <summary>What a worker's actors share during one stay in the cluster: its name, and the leases it holds.</summary>
internal sealed class SessionState(string worker, int threads, NodeLog log)
{
    private readonly ConcurrentDictionary<long, CancellationTokenSource> leases = new();
    private readonly TaskCompletionSource<SessionEnd> ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public string Worker => worker;

    public NodeLog Log => log;

    public bool HasJoined { get; private set; }

    public bool IsIdle => leases.IsEmpty;

    public Task<SessionEnd> Ended => ended.Task;

    public WorkerBeat Beat(bool draining) => new(worker, Environment.ProcessId, threads, draining, [.. leases.Keys]);

    public void Joined()
    {
        if (!HasJoined)
        {
            HasJoined = true;
            log.Write("joined", ("worker", worker), ("threads", threads));
        }
    }

    public void End(SessionEnd how) => ended.TrySetResult(how);

    /// <returns>What cancels the lease, or null if it is held already or the session is over.</returns>
    public CancellationToken? Open(long lease) =>
        !Ended.IsCompleted && new CancellationTokenSource() is var source && leases.TryAdd(lease, source)
            ? source.Token
            : null;

    public void Close(long lease) => leases.TryRemove(lease, out _);

    public void Revoke(long lease) => leases.GetValueOrDefault(lease)?.Cancel();

    public void RevokeAll()
    {
        foreach (var lease in leases.Keys)
        {
            Revoke(lease);
        }
    }
}
