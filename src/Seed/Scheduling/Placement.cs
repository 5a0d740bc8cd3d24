namespace TexCluster.Seed.Scheduling;

/// <summary>Chooses which task goes next, and to which worker.</summary>
internal static class Placement
{
    /// <summary>
    /// A straggler has taken this long, plus <see cref="StragglerFactor"/> times the longest of its kind.
    /// </summary>
    private static readonly TimeSpan StragglerMargin = TimeSpan.FromSeconds(1.5);
    private const double StragglerFactor = 3;

    /// <summary>What stands in for the longest until a task of the kind has finished.</summary>
    private const double UnknownSeconds = 20;

    /// <summary>Takes a task from the plan of highest priority, and among equals from the one that has least.</summary>
    public static Work? TakeNext(IEnumerable<PlanState> plans)
    {
        while (plans.Where(plan => plan.Waiting.Count > 0)
            .MinBy(plan => (-plan.Priority, plan.InFlight, plan.LastServed)) is { } chosen)
        {
            if (chosen.Waiting.Dequeue() is var work && chosen.Unfinished.Contains(work))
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
