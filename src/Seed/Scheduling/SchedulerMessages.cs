using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Messages;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Seed.Scheduling;

/// <summary>A task for the scheduler to get done.</summary>
/// <param name="Plan">The number of the running plan that it belongs to.</param>
/// <param name="Kind">Tasks of one kind in one plan take comparable times.</param>
internal sealed record WorkOrder(long Ticket, long Plan, string Kind, ShardKey Key, long Cost, Payload Task);

/// <param name="Slots">How many tasks the workers can hold at once.</param>
/// <param name="Leases">How many they hold.</param>
internal sealed record Headcount(int Workers, int Slots, int Leases);

/// <summary>Something that the scheduler wants done in the world.</summary>
internal abstract record Effect
{
    internal sealed record Run(RunTask Message) : Effect;

    internal sealed record Answer(string Worker, Revoke Message) : Effect;

    /// <summary>Each ticket ends once: in this, or in <see cref="Fail"/>.</summary>
    internal sealed record Complete(long Ticket, TaskDone Done) : Effect;

    internal sealed record Fail(long Ticket, Fault Fault) : Effect;

    /// <summary>The task was queued again, after a fault or a loss.</summary>
    internal sealed record Retry(long Ticket) : Effect;

    internal sealed record WorkerJoined(WorkerBeat Beat) : Effect;

    internal sealed record WorkerGone(string Worker, bool ByChoice, int Tasks) : Effect;
}
