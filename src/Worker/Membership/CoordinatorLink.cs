using Akka.Actor;
using TexCluster.Protocol.Messages;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Worker.Membership;

/// <summary>
/// A worker's one voice to the coordinator, so that a beat never overtakes a result. It ends the session when the
/// coordinator falls silent, whether the seed died, the network split or this process was frozen.
/// </summary>
internal sealed class CoordinatorLink : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan BeatInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ProbeInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(7);

    /// <summary>Joining waits until the cluster has removed its dead and moved the shard coordinator.</summary>
    private static readonly TimeSpan JoinLimit = TimeSpan.FromSeconds(20);

    private readonly SessionState session;
    private readonly ActorSelection coordinator;
    private bool shardIsReady, draining;

    public CoordinatorLink(SessionState session, string coordinatorPath)
    {
        this.session = session;
        coordinator = Context.ActorSelection(coordinatorPath);

        Receive<RegionStarted>(started =>
        {
            Timers.StartPeriodicTimer(nameof(Pulse), new Pulse(started.Region), TimeSpan.Zero, ProbeInterval);
            ExpectAnswerWithin(JoinLimit);
        });
        Receive<Pulse>(pulse => pulse.Region.Tell(new ShardProbe(session.Worker)));
        Receive<ShardProbe>(_ => StartBeating());
        Receive<BeatDue>(_ => coordinator.Tell(session.Beat(draining)));
        Receive<Revoke>(Answered);
        Receive<TaskStarted>(started => coordinator.Tell(started));
        Receive<LeaseEnded>(Report);
        Receive<Drain>(StartDraining);
        Receive<DrainExpired>(_ => Leave());
        Receive<Silent>(_ => session.End(SessionEnd.CutOff));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>Akka answers an exception with a blank actor, which would neither beat nor notice a silence.</summary>
    protected override void PreRestart(Exception reason, object message)
    {
        session.Log.Write("link-failed", ("reason", Fault.Of(reason).Message));
        session.End(SessionEnd.CutOff);
    }

    private void StartBeating()
    {
        if (!shardIsReady)
        {
            shardIsReady = true;
            Timers.Cancel(nameof(Pulse));
            Timers.StartPeriodicTimer(nameof(BeatDue), new BeatDue(), TimeSpan.Zero, BeatInterval);
        }
    }

    private void Answered(Revoke revoke)
    {
        session.Joined();
        ExpectAnswerWithin(Silence);
        Array.ForEach(revoke.Leases, session.Revoke);
    }

    private void ExpectAnswerWithin(TimeSpan limit) => Timers.StartSingleTimer(nameof(Silent), new Silent(), limit);

    private void Report(LeaseEnded ended)
    {
        if (ended.Outcome is { } outcome)
        {
            coordinator.Tell(outcome);
        }

        session.Close(ended.Lease);
        LeaveIfDrained();
    }

    private void StartDraining(Drain drain)
    {
        draining = true;
        session.Log.Write("draining");
        coordinator.Tell(session.Beat(draining));
        Timers.StartSingleTimer(nameof(DrainExpired), new DrainExpired(), drain.Limit);
        LeaveIfDrained();
    }

    private void LeaveIfDrained()
    {
        if (draining && session.IsIdle)
        {
            Leave();
        }
    }

    private void Leave()
    {
        Timers.CancelAll();
        coordinator.Tell(new WorkerLeft(session.Worker));
        session.End(session.HasJoined ? SessionEnd.Drained : SessionEnd.CutOff);
    }

    internal sealed record RegionStarted(IActorRef Region);

    /// <summary>Takes no more tasks, and leaves once those held are done or the limit has passed.</summary>
    internal sealed record Drain(TimeSpan Limit);

    /// <param name="Outcome">Null where there is nothing to say: the coordinator then misses the lease in a
    /// beat.</param>
    internal sealed record LeaseEnded(long Lease, IWorkerMessage? Outcome);

    private sealed record Pulse(IActorRef Region);

    private sealed record BeatDue;

    private sealed record DrainExpired;

    private sealed record Silent;
}
