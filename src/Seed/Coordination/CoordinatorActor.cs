using Akka.Actor;
using TexCluster.Protocol.Messages;
using TexCluster.Protocol.Nodes;
using TexCluster.Seed.Scheduling;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Seed.Coordination;

/// <summary>Feeds the <see cref="Scheduler"/> with messages and time, and carries out its effects.</summary>
internal sealed class CoordinatorActor : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(250);

    private readonly Scheduler scheduler = new();
    private readonly Dictionary<long, Submit> waiting = [];
    private readonly Dictionary<string, IActorRef> links = [];
    private readonly IActorRef shards;
    private readonly TaskMetrics metrics;
    private readonly NodeLog log;

    /// <param name="shards">The proxy of the workers' shard regions.</param>
    /// <param name="show">Told what the workers hold and can hold, whenever that may have changed.</param>
    public CoordinatorActor(IActorRef shards, Action<Headcount> show, TaskMetrics metrics, NodeLog log)
    {
        this.shards = shards;
        this.metrics = metrics;
        this.log = log;

        Receive<BeginPlan>(begin => scheduler.BeginPlan(begin.Plan, begin.Priority));
        Receive<EndPlan>(end => Apply(scheduler.EndPlan(end.Plan, Now)));
        Receive<Submit>(submit =>
        {
            waiting[submit.Order.Ticket] = submit;
            Apply(scheduler.Submit(submit.Order, Now));
        });
        Receive<WorkerBeat>(beat =>
        {
            links[beat.Worker] = Sender;
            Apply(scheduler.Receive(beat, Now));
            show(scheduler.Headcount);
        });
        Receive<IWorkerMessage>(message => Apply(scheduler.Receive(message, Now)));
        Receive<Tick>(_ =>
        {
            Apply(scheduler.Tick(Now));
            show(scheduler.Headcount);
        });
        Receive<ListWorkers>(_ => Sender.Tell(scheduler.DescribeWorkers()));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private static TimeSpan Now => Context.System.Scheduler.MonotonicClock;

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);

    /// <summary>
    /// Akka answers an exception with a blank actor, for which every plan would wait for ever. A new seed replays them.
    /// </summary>
    protected override void PreRestart(Exception reason, object message)
    {
        log.Write("coordinator-failed", ("reason", Fault.Of(reason).Message));
        Context.System.Terminate();
    }

    private void Apply(List<Effect> effects)
    {
        foreach (var effect in effects)
        {
            switch (effect)
            {
                case Effect.Run run:
                    shards.Tell(run.Message);
                    break;
                case Effect.Answer answer:
                    links.GetValueOrDefault(answer.Worker)?.Tell(answer.Message);
                    break;
                case Effect.Complete complete when waiting.Remove(complete.Ticket, out var task):
                    metrics.CountDone(task.Order.Key.Kind, complete.Done.Seconds);
                    task.Outcome.SetResult(complete.Done);
                    break;
                case Effect.Fail fail when waiting.Remove(fail.Ticket, out var task):
                    Fail(task, fail.Fault);
                    break;
                case Effect.Retry retry:
                    metrics.CountRetried(waiting[retry.Ticket].Order.Key.Kind);
                    break;
                case Effect.WorkerJoined { Beat: var beat }:
                    log.Write("worker-joined", ("worker", beat.Worker), ("pid", beat.Pid), ("threads", beat.Threads));
                    break;
                case Effect.WorkerGone gone:
                    links.Remove(gone.Worker);
                    log.Write(
                        gone.ByChoice ? "worker-left" : "worker-lost", ("worker", gone.Worker), ("tasks", gone.Tasks));
                    break;
            }
        }
    }

    private void Fail(Submit task, Fault fault)
    {
        if (fault != Scheduler.PlanEnded)
        {
            metrics.CountFailed(task.Order.Key.Kind);
        }

        task.Outcome.SetException(fault.ToException());
    }

    internal sealed record BeginPlan(long Plan, int Priority);

    internal sealed record EndPlan(long Plan);

    internal sealed record Submit(WorkOrder Order, TaskCompletionSource<TaskDone> Outcome);

    internal sealed record ListWorkers;

    private sealed record Tick;
}
