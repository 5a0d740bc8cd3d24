using TexCluster.Protocol.Messages;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Seed.Scheduling;

/// <summary>A running plan, with its tasks that are not finished.</summary>
internal sealed class PlanState(int priority, long turn)
{
    public int Priority => priority;

    public HashSet<Work> Unfinished { get; } = [];

    /// <summary>Longest first, then oldest. A task that finished while it waited here is skipped.</summary>
    public PriorityQueue<Work, (long MinusCost, long Ticket)> Waiting { get; } = new();

    /// <summary>The worker that last had each key, and so has its blobs warm.</summary>
    public Dictionary<ShardKey, string> Bindings { get; } = [];

    /// <summary>The most seconds that a task of each kind has taken.</summary>
    public Dictionary<string, double> Longest { get; } = [];

    public int InFlight { get; set; }

    /// <summary>When it began or was last served. Equal plans go in this order, so new ones starve none.</summary>
    public long Turn { get; set; } = turn;

    public void Enqueue(Work work) => Waiting.Enqueue(work, (-work.Order.Cost, work.Order.Ticket));
}

/// <summary>One task, from its order to its end.</summary>
internal sealed class Work(WorkOrder order, PlanState plan)
{
    public WorkOrder Order => order;

    public PlanState Plan => plan;

    public RetryCounts RetryCounts { get; } = new();

    /// <summary>Every lease that it ever had. A task is pure, so a late result of any of them will do.</summary>
    public List<Lease> Leases { get; } = [];

    public IEnumerable<Lease> Active => Leases.Where(lease => lease.Worker.Leases.Contains(lease));
}

/// <summary>One handing-out of a task to a worker.</summary>
internal sealed class Lease(long number, Work work, WorkerState worker, TimeSpan issued)
{
    public long Number => number;

    public Work Work => work;

    public WorkerState Worker => worker;

    public TimeSpan Issued { get; } = issued;

    /// <summary>When it was issued, or last seen in one of its worker's beats.</summary>
    public TimeSpan Seen { get; set; } = issued;

    public bool Started { get; set; }
}

internal sealed class WorkerState(WorkerBeat beat, TimeSpan heard, long number)
{
    /// <summary>A task for each thread, and another queued behind it to hide the round trip.</summary>
    private const int SlotsPerThread = 2;

    /// <summary>Counts the workers as they join.</summary>
    public long Number => number;

    public WorkerBeat Beat { get; set; } = beat;

    public TimeSpan Heard { get; set; } = heard;

    public List<Lease> Leases { get; } = [];

    public long Completed { get; set; }

    public string Name => Beat.Worker;

    public int Slots => Beat.Draining ? 0 : SlotsPerThread * Beat.Threads;

    public bool HasRoom => Leases.Count < Slots;

    public bool HasIdleThread => HasRoom && Leases.Count < Beat.Threads;

    public double Load => (double)Leases.Count / Beat.Threads;
}
