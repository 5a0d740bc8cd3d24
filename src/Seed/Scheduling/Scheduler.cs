using TexCluster.Protocol.Http;
using TexCluster.Protocol.Messages;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Seed.Scheduling;

/// <summary>
/// The coordinator as a state machine: it is told what happened and what the time is, and answers with effects. It has
/// no clock, thread or connection, and expects any message to be lost, repeated or late.
/// </summary>
internal sealed class Scheduler
{
    /// <summary>A worker that has missed this many seconds of beats is taken for dead.</summary>
    public static readonly TimeSpan WorkerSilence = TimeSpan.FromSeconds(5);

    /// <summary>A lease that beats have not shown for this long was lost on its way out or back.</summary>
    public static readonly TimeSpan LeaseSilence = TimeSpan.FromSeconds(3);

    public static readonly Fault PlanEnded = new("the job has ended.");

    private readonly Dictionary<long, PlanState> plans = [];
    private readonly Dictionary<string, WorkerState> workers = [];
    private readonly Dictionary<long, Lease> leases = [];
    private readonly Placement placement = new();
    private List<Effect> effects = [];
    private long lastLease, lastTurn, lastWorker;
    private int slots, slotsUsed;
    private TimeSpan now, lastTick;

    public Headcount Headcount => new(workers.Count, slots, slotsUsed);

    public WorkerStatus[] DescribeWorkers() =>
    [
        .. workers.Values.OrderBy(worker => worker.Name, StringComparer.Ordinal).Select(worker => new WorkerStatus(
            worker.Name, worker.Beat.Pid, worker.Beat.Threads, worker.Beat.Draining, worker.Completed,
            [.. worker.Leases.Select(lease => lease.Work.Order.Key.ToString())])),
    ];

    public void BeginPlan(long plan, int priority) => plans[plan] = new PlanState(priority, ++lastTurn);

    /// <summary>Withdraws whatever the plan still has out, because it finished, failed or was cancelled.</summary>
    public List<Effect> EndPlan(long plan, TimeSpan time) => Step(time, () =>
    {
        if (plans.Remove(plan, out var ended))
        {
            ended.Unfinished.ToList().ForEach(work => Finish(work, new Effect.Fail(work.Order.Ticket, PlanEnded)));
            ended.Waiting.Clear();
            placement.Plans.Remove(ended);
        }
    });

    public List<Effect> Submit(WorkOrder order, TimeSpan time) => Step(time, () =>
    {
        if (plans.TryGetValue(order.Plan, out var plan))
        {
            var work = new Work(order, plan);
            plan.Unfinished.Add(work);
            Enqueue(work);
        }
        else
        {
            effects.Add(new Effect.Fail(order.Ticket, PlanEnded));
        }
    });

    public List<Effect> Receive(IWorkerMessage message, TimeSpan time) => Step(time, () =>
    {
        workers.GetValueOrDefault(message.Worker)?.Heard = now;
        switch (message)
        {
            case WorkerBeat beat:
                Reconcile(beat);
                break;
            case TaskStarted started when leases.TryGetValue(started.Lease, out var lease):
                lease.Started = true;
                break;
            case TaskDone done when leases.TryGetValue(done.Lease, out var lease):
                Complete(lease, done);
                break;
            case TaskFailed failed when leases.TryGetValue(failed.Lease, out var lease) && Release(lease):
                lease.Work.RetryCounts.Faults.Add(failed.Fault);
                Reconsider(lease.Work);
                break;
            case WorkerLeft when workers.TryGetValue(message.Worker, out var worker):
                Remove(worker, byChoice: true);
                break;
        }
    });

    /// <summary>To be called a few times a second.</summary>
    public List<Effect> Tick(TimeSpan time) => Step(time, () =>
    {
        // If the seed itself stood still, the silence is its own.
        var stalled = now - lastTick > WorkerSilence / 2;
        lastTick = now;
        foreach (var worker in workers.Values.ToList())
        {
            worker.Heard = stalled ? now : worker.Heard;
            if (now - worker.Heard > WorkerSilence)
            {
                Remove(worker, byChoice: false);
            }
        }

        Dispatch();
        foreach (var slow in placement.Idle.Any() ? Placement.Stragglers(workers.Values, now) : [])
        {
            if (placement.Idle.FirstOrDefault(worker => worker != slow.Worker) is { } idle)
            {
                Issue(slow.Work, idle);
            }
        }
    });

    private List<Effect> Step(TimeSpan time, Action change)
    {
        now = time;
        effects = [];
        change();
        Dispatch();
        return effects;
    }

    private void Dispatch()
    {
        while (placement.Workers.First is { } freest && placement.TakeNext() is { } work)
        {
            Issue(work, Placement.Choose(work, freest, workers));
        }
    }

    private void Enqueue(Work work)
    {
        work.Plan.Enqueue(work);
        placement.Plans.Update(work.Plan);
    }

    private void Issue(Work work, WorkerState worker)
    {
        var lease = new Lease(++lastLease, work, worker, now);
        leases[lease.Number] = lease;
        work.Leases.Add(lease);
        worker.Leases.Add(lease);
        work.Plan.Turn = ++lastTurn;
        Count(lease, +1);
        work.Plan.Bindings[work.Order.Key] = worker.Name;
        effects.Add(new Effect.Run(new RunTask(worker.Name, work.Order.Key, lease.Number, work.Order.Task)));
    }

    /// <summary>Brings the two sides' ideas of what a worker holds back together.</summary>
    private void Reconcile(WorkerBeat beat)
    {
        if (!workers.TryGetValue(beat.Worker, out var worker))
        {
            worker = workers[beat.Worker] = new WorkerState(beat, now, ++lastWorker);
            slots += worker.Slots;
            effects.Add(new Effect.WorkerJoined(beat));
        }

        Update(worker, beat with { Draining = beat.Draining || worker.Beat.Draining });
        foreach (var lease in worker.Leases.ToList())
        {
            lease.Seen = beat.Leases.Contains(lease.Number) ? now : lease.Seen;
            if (now - lease.Seen > LeaseSilence)
            {
                Lose(lease);
            }
        }

        var unwanted = beat.Leases.Except(worker.Leases.Select(lease => lease.Number));
        effects.Add(new Effect.Answer(beat.Worker, new Revoke([.. unwanted])));
    }

    private void Update(WorkerState worker, WorkerBeat beat)
    {
        slots -= worker.Slots;
        worker.Beat = beat;
        slots += worker.Slots;
        placement.Workers.Update(worker);
    }

    private void Remove(WorkerState worker, bool byChoice)
    {
        Update(worker, worker.Beat with { Draining = true });
        workers.Remove(worker.Name);
        effects.Add(new Effect.WorkerGone(worker.Name, byChoice, worker.Leases.Count));
        foreach (var lease in worker.Leases.ToList())
        {
            if (lease.Started && !byChoice)
            {
                lease.Work.RetryCounts.Deaths.Add(worker.Name);
            }

            Lose(lease);
        }
    }

    private void Lose(Lease lease)
    {
        if (Release(lease))
        {
            lease.Work.RetryCounts.Losses++;
            Reconsider(lease.Work);
        }
    }

    private void Reconsider(Work work)
    {
        if (RetryPolicy.Verdict(work.RetryCounts, work.Order.Key) is { } fault)
        {
            Finish(work, new Effect.Fail(work.Order.Ticket, fault));
        }
        else if (!work.Active.Any())
        {
            work.Plan.Bindings.Remove(work.Order.Key);
            Enqueue(work);
            effects.Add(new Effect.Retry(work.Order.Ticket));
        }
    }

    private void Complete(Lease lease, TaskDone done)
    {
        var (order, plan) = (lease.Work.Order, lease.Work.Plan);
        plan.Longest[order.Kind] = Math.Max(plan.Longest.GetValueOrDefault(order.Kind), done.Seconds);
        lease.Worker.Completed++;
        Release(lease);
        Finish(lease.Work, new Effect.Complete(order.Ticket, done));
    }

    private void Finish(Work work, Effect outcome)
    {
        work.Plan.Unfinished.Remove(work);
        foreach (var lease in work.Leases)
        {
            leases.Remove(lease.Number);
            if (Release(lease))
            {
                effects.Add(new Effect.Answer(lease.Worker.Name, new Revoke([lease.Number])));
            }
        }

        effects.Add(outcome);
    }

    /// <returns>Whether the lease still took a slot.</returns>
    private bool Release(Lease lease)
    {
        var wasActive = lease.Worker.Leases.Remove(lease);
        Count(lease, wasActive ? -1 : 0);
        return wasActive;
    }

    private void Count(Lease lease, int change)
    {
        slotsUsed += change;
        lease.Work.Plan.InFlight += change;
        placement.Plans.Update(lease.Work.Plan);
        placement.Workers.Update(lease.Worker);
    }
}
