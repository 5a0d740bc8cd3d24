namespace TexCluster.Seed.Scheduling;

/// <summary>Chooses which task goes next, and to which worker.</summary>
internal sealed class Placement
{
    /// <summary>
    /// A straggler has taken this long, plus <see cref="StragglerFactor"/> times the longest of its kind.
    /// </summary>
    private static readonly TimeSpan StragglerMargin = TimeSpan.FromSeconds(1.5);
    private const double StragglerFactor = 3;

    /// <summary>What stands in for the longest until a task of the kind has finished.</summary>
    private const double UnknownSeconds = 20;

    /// <summary>Those with a task waiting: the highest priority first, and among equals the one with least.</summary>
    public Ranking<PlanState, (int, int, long)> Plans { get; } =
        new(plan => plan.Waiting.Count > 0 ? (-plan.Priority, plan.InFlight, plan.Turn) : null);

    /// <summary>Those with room, the freest first.</summary>
    public Ranking<WorkerState, (double, long)> Workers { get; } =
        new(worker => worker.HasRoom ? (worker.Load, worker.Number) : null);

    public IEnumerable<WorkerState> Idle => Workers.InOrder.TakeWhile(worker => worker.HasIdleThread);

    public Work? TakeNext()
    {
        while (Plans.First is { } chosen)
        {
            var work = chosen.Waiting.Dequeue();
            Plans.Update(chosen);
            if (chosen.Unfinished.Contains(work))
            {
                return work;
            }
        }

        return null;
    }

    /// <summary>
    /// The worker that has the task's key warm, unless the task would wait there while another idles.
    /// </summary>
    public static WorkerState Choose(Work work, WorkerState freest, IReadOnlyDictionary<string, WorkerState> workers) =>
        work.Plan.Bindings.TryGetValue(work.Order.Key, out var name)
        && workers.GetValueOrDefault(name) is { HasRoom: true } warm
        && (warm.HasIdleThread || !freest.HasIdleThread)
            ? warm
            : freest;

    /// <summary>Leases that are overdue, and whose tasks have no second copy yet. The oldest come first.</summary>
    public static List<Lease> Stragglers(IEnumerable<WorkerState> workers, TimeSpan now) =>
    [
        .. workers.SelectMany(worker => worker.Leases)
            .Where(lease => now - lease.Issued > Patience(lease.Work) && lease.Work.Active.Count() == 1)
            .OrderBy(lease => lease.Number),
    ];

    private static TimeSpan Patience(Work work) => StragglerMargin
        + TimeSpan.FromSeconds(StragglerFactor * work.Plan.Longest.GetValueOrDefault(work.Order.Kind, UnknownSeconds));
}
