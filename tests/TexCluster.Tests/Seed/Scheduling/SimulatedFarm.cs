using TexCluster.Protocol.Messages;
using TexCluster.Seed.Scheduling;

namespace TexCluster.Tests.Seed.Scheduling;

/// <summary>The real scheduler, in simulated time, behind a network that loses, repeats and delays messages.</summary>
internal sealed class SimulatedFarm
{
    private readonly PriorityQueue<Action, (double Time, long Order)> agenda = new();
    private readonly Dictionary<string, SimulatedWorker> workers = [];
    private readonly Random random;
    private readonly double mishap;
    private long order;

    /// <param name="mishap">The chance of each of the three, for each message.</param>
    public SimulatedFarm(Random random, double mishap)
    {
        (this.random, this.mishap) = (random, mishap);
        Every(0.25, () => Apply(Scheduler.Tick(Now)));
    }

    public Scheduler Scheduler { get; } = new();

    public double Seconds { get; private set; }

    public TimeSpan Now => TimeSpan.FromSeconds(Seconds);

    /// <summary>Every <see cref="Effect.Complete"/> and <see cref="Effect.Fail"/>.</summary>
    public List<Effect> Endings { get; } = [];

    public int Computed { get; private set; }

    public IEnumerable<string> Alive => workers.Keys;

    public void After(double seconds, Action action) => agenda.Enqueue(action, (Seconds + seconds, ++order));

    public void Join(string name, int threads)
    {
        var worker = workers[name] = new SimulatedWorker(name, threads);
        Every(1, () => Say(worker, new WorkerBeat(name, 0, threads, false, [.. worker.Held.Select(run => run.Lease)])));
    }

    public void Kill(string name) => workers.Remove(name);

    public void RunUntil(Func<bool> isOver, double limit)
    {
        while (!isOver() && agenda.TryDequeue(out var action, out var due) && due.Time <= limit)
        {
            Seconds = due.Time;
            action();
            var all = Scheduler.DescribeWorkers();
            Assert.All(all, worker => Assert.True(worker.Shards.Length <= 2 * worker.Threads));
            Assert.Equal(
                new Headcount(all.Length, all.Sum(each => 2 * each.Threads), all.Sum(each => each.Shards.Length)),
                Scheduler.Headcount);
        }
    }

    public void Apply(List<Effect> effects)
    {
        foreach (var effect in effects)
        {
            switch (effect)
            {
                case Effect.Run { Message: var run }:
                    Deliver(run.Worker, worker => worker.Held.AddRange(worker.Held.Contains(run) ? [] : [run]));
                    break;
                case Effect.Answer { Message.Leases: var revoked } answer:
                    Deliver(answer.Worker, worker => worker.Held.RemoveAll(
                        run => revoked.Contains(run.Lease) && !worker.Running.Contains(run)));
                    break;
                case Effect.Complete or Effect.Fail:
                    Endings.Add(effect);
                    break;
            }
        }
    }

    private void Every(double seconds, Action action) => After(seconds, () =>
    {
        action();
        Every(seconds, action);
    });

    private void Transmit(Action arrive)
    {
        var copies = random.NextDouble() < mishap ? 0 : random.NextDouble() < mishap ? 2 : 1;
        for (var i = 0; i < copies; i++)
        {
            After(random.NextDouble() < mishap ? 12 * random.NextDouble() : 0.002, arrive);
        }
    }

    private void Deliver(string name, Action<SimulatedWorker> receive) => Transmit(() =>
    {
        if (workers.TryGetValue(name, out var worker))
        {
            receive(worker);
            Work(worker);
        }
    });

    private void Say(SimulatedWorker worker, IWorkerMessage message)
    {
        if (workers.ContainsKey(worker.Name))
        {
            Transmit(() => Apply(Scheduler.Receive(message, Now)));
        }
    }

    /// <summary>A task takes 0.2 s, and its result is its own payload, so that a mix-up shows.</summary>
    private void Work(SimulatedWorker worker)
    {
        foreach (var run in worker.Held.Except(worker.Running).Take(worker.Threads - worker.Running.Count).ToList())
        {
            worker.Running.Add(run);
            Say(worker, new TaskStarted(worker.Name, run.Lease));
            After(0.2, () =>
            {
                Computed++;
                worker.Running.Remove(run);
                worker.Held.Remove(run);
                Say(worker, new TaskDone(worker.Name, run.Lease, run.Task, 0.2));
                Work(worker);
            });
        }
    }

    private sealed record SimulatedWorker(string Name, int Threads)
    {
        public List<RunTask> Held { get; } = [];

        public List<RunTask> Running { get; } = [];
    }
}
