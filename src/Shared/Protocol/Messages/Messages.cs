using TexCluster.Protocol.Blobs;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Protocol.Messages;

/// <summary>
/// What travels between the coordinator and a worker. Any message may be lost, repeated or late. A lease is one
/// handing-out of one task, and its number is never used again.
/// </summary>
internal interface IMessage;

/// <summary>A message for the entity of a shard key, in the shard of a worker.</summary>
internal interface IShardMessage : IMessage
{
    string Worker { get; }

    ShardKey Key { get; }
}

/// <summary>A message for the coordinator.</summary>
internal interface IWorkerMessage : IMessage
{
    string Worker { get; }
}

internal sealed record RunTask(string Worker, ShardKey Key, long Lease, Payload Task) : IShardMessage;

/// <summary>Sent by a worker to itself through its region, and back, to learn that its shard is allocated.</summary>
internal sealed record ShardProbe(string Worker) : IShardMessage
{
    public ShardKey Key => new("probe", 0);
}

/// <summary>A worker's sign of life, each second. It also lets the coordinator find what was lost on the way.</summary>
/// <param name="Leases">All that it has received and not yet answered.</param>
internal sealed record WorkerBeat(string Worker, int Pid, int Threads, bool Draining, long[] Leases) : IWorkerMessage;

/// <summary>The answer to a beat, and also sent unasked when leases are no longer wanted.</summary>
internal sealed record Revoke(long[] Leases) : IMessage;

internal sealed record TaskStarted(string Worker, long Lease) : IWorkerMessage;

internal sealed record TaskDone(string Worker, long Lease, Payload Result, double Seconds) : IWorkerMessage;

internal sealed record TaskFailed(string Worker, long Lease, Fault Fault) : IWorkerMessage;

/// <summary>A worker's last word when it stops by choice.</summary>
internal sealed record WorkerLeft(string Worker) : IWorkerMessage;
