using System.Diagnostics;
using TexCluster.Bench.Measuring;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Messages;
using TexCluster.Seed.Scheduling;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Bench.Simulating;

/// <summary>What a task was measured to cost.</summary>
/// <param name="Sent">The bytes that go to its worker.</param>
/// <param name="Returned">The bytes that come back over the seed's link.</param>
/// <param name="Blobs">Further data, which each worker fetches once.</param>
internal sealed record TaskCost(double Seconds, double Sent, double Returned, (BlobId Id, int Bytes)[] Blobs);

/// <summary>
/// The real scheduler in simulated time, with one-thread workers behind the seed's link. Each call of the scheduler
/// occupies the coordinator for as long as it really took.
/// </summary>
internal sealed class ModelFarm
{
    /// <summary>Assumed: a message's way through the network, and Akka's work on it in the coordinator.</summary>
    private const double Latency = 0.0005, MessageSeconds = 20e-6;
    private const double TickSeconds = 0.25, BeatSeconds = 1;

    private readonly Dictionary<string, Worker> workers = [];
    private readonly Dictionary<long, (TaskCost Cost, Action Done)> orders = [];
    private readonly Station coordinator, inward, outward;
    private readonly double bytesPerSecond;
    private long tickets;

    public ModelFarm(int count, double gigabits)
    {
        bytesPerSecond = gigabits * 1e9 / 8;
        (coordinator, inward, outward) = (Add("coordinator"), Add("link, inward"), Add("link, outward"));
        Agenda.Every(TickSeconds, () => Tell(() => Scheduler.Tick(Agenda.Now)));
        for (var index = 0; index < count; index++)
        {
            var worker = workers[$"{index}"] = new Worker($"{index}", new Station("worker", Agenda));
            Agenda.After(BeatSeconds * index / count, () => Agenda.Every(
                BeatSeconds, () => Say(new WorkerBeat(worker.Name, 0, 1, false, [.. worker.Held]))));
        }

        Agenda.RunUntil(() => Scheduler.Headcount.Workers == count);
    }

    public Agenda Agenda { get; } = new();

    public Scheduler Scheduler { get; } = new();

    /// <summary>The seed's parts.</summary>
    public List<Station> Stations { get; } = [];

    /// <summary>Ordered and not finished.</summary>
    public int Tasks { get; private set; }

    public Station Add(string name)
    {
        Stations.Add(new Station(name, Agenda));
        return Stations[^1];
    }

    public void Receive(double bytes, Action then) => inward.Use(bytes / bytesPerSecond, then);

    public void Send(double bytes, Action then) => outward.Use(bytes / bytesPerSecond, then);

    public void Order(long plan, ShardKey key, long rank, TaskCost cost, Action done)
    {
        var ticket = ++tickets;
        orders[ticket] = (cost, done);
        Tasks++;
        var order = new WorkOrder(ticket, plan, key.Kind, key, rank, Payload.Of(BitConverter.GetBytes(ticket)));
        Tell(() => Scheduler.Submit(order, Agenda.Now));
    }

    public void EndPlan(long plan) => Tell(() => Scheduler.EndPlan(plan, Agenda.Now));

    /// <summary>Runs until something is over.</summary>
    /// <returns>How long that took, and the seed's part that was in use for most of it.</returns>
    public (double Seconds, string Busiest) Observe(Func<bool> isOver)
    {
        var (start, before) = (Agenda.Seconds, Stations.ConvertAll(station => station.BusySeconds));
        Agenda.RunUntil(isOver);
        var seconds = Agenda.Seconds - start;
        var (share, name) = Stations.Select((part, i) => ((part.BusySeconds - before[i]) / seconds, part.Name)).Max();
        return (seconds, $"{name}: {100 * share:F0}%");
    }

    private void Say(IWorkerMessage message) =>
        Agenda.After(Latency, () => Tell(() => Scheduler.Receive(message, Agenda.Now)));

    private void Tell(Func<List<Effect>> step)
    {
        var (start, paused) = (Stopwatch.GetTimestamp(), GC.GetTotalPauseDuration());
        var effects = step();
        var took = Stopwatch.GetElapsedTime(start) - (GC.GetTotalPauseDuration() - paused);
        coordinator.Use(MessageSeconds + Math.Max(0, took.TotalSeconds), () => effects.ForEach(Apply));
    }

    private void Apply(Effect effect)
    {
        switch (effect)
        {
            case Effect.Run run:
                Agenda.After(Latency, () => Compute(workers[run.Message.Worker], run.Message));
                break;
            case Effect.Complete complete:
                Tasks--;
                orders[complete.Ticket].Done();
                break;
            case Effect.Fail fail:
                throw new RunFailedException($"a simulated task failed: {fail.Fault.Message}");
        }
    }

    private void Compute(Worker worker, RunTask run)
    {
        var cost = orders[BitConverter.ToInt64(run.Task.Inline)].Cost;
        worker.Held.Add(run.Lease);
        Send(cost.Sent + cost.Blobs.Where(blob => worker.Warm.Add(blob.Id)).Sum(blob => blob.Bytes), () =>
        {
            Say(new TaskStarted(worker.Name, run.Lease));
            worker.Thread.Use(cost.Seconds, () => Receive(cost.Returned, () =>
            {
                worker.Held.Remove(run.Lease);
                Say(new TaskDone(worker.Name, run.Lease, run.Task, cost.Seconds));
            }));
        });
    }

    private sealed record Worker(string Name, Station Thread)
    {
        public List<long> Held { get; } = [];

        public HashSet<BlobId> Warm { get; } = [];
    }
}
