using System.Security.Cryptography;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Messages;
using TexCluster.Protocol.Nodes;
using TexCluster.Seed.Scheduling;

namespace TexCluster.Seed.Coordination;

/// <summary>The handle on the <see cref="CoordinatorActor"/> for code outside the actor system.</summary>
internal sealed class Coordinator
{
    private static readonly TimeSpan AskLimit = TimeSpan.FromSeconds(10);

    private readonly IActorRef actor;
    private volatile Headcount headcount = new(0, 0, 0);
    private int tasks;
    private long lastNumber;

    private Coordinator(ActorSystem system, Address self, IActorRef shards, TaskMetrics metrics, NodeLog log)
    {
        // A new name each time, so that a result meant for an earlier seed at this address cannot reach this one.
        Action<Headcount> show = count => headcount = count;
        actor = system.ActorOf(
            Props.Create(() => new CoordinatorActor(shards, show, metrics, log)),
            $"coordinator-{RandomNumberGenerator.GetHexString(16)}");
        SeedAddress = self.ToString();
        ActorAddress = actor.Path.ToStringWithAddress(self);
    }

    public Headcount Headcount => headcount;

    /// <summary>How many tasks the workers can hold at once.</summary>
    public int Slots => headcount.Slots;

    /// <summary>How many tasks were ordered and are not finished.</summary>
    public int Tasks => Volatile.Read(ref tasks);

    public string SeedAddress { get; }

    public string ActorAddress { get; }

    /// <summary>Founds a new cluster. The workers of an earlier one rejoin by themselves.</summary>
    public static async Task<Coordinator> StartAsync(ActorSystem system, TaskMetrics metrics, NodeLog log)
    {
        var cluster = Cluster.Get(system);
        await cluster.JoinAsync(cluster.SelfAddress);
        var shards = await ClusterSharding.Get(system)
            .StartProxyAsync(TaskShards.TypeName, TaskShards.WorkerRole, new TaskShards());
        return new Coordinator(system, cluster.SelfAddress, shards, metrics, log);
    }

    /// <returns>The plan's number.</returns>
    public long BeginPlan(int priority)
    {
        var plan = Interlocked.Increment(ref lastNumber);
        actor.Tell(new CoordinatorActor.BeginPlan(plan, priority));
        return plan;
    }

    /// <summary>Fails the plan's unfinished tasks.</summary>
    public void EndPlan(long plan) => actor.Tell(new CoordinatorActor.EndPlan(plan));

    /// <param name="order">Its ticket is given here.</param>
    public async Task<TaskDone> RunAsync(WorkOrder order)
    {
        var outcome = new TaskCompletionSource<TaskDone>(TaskCreationOptions.RunContinuationsAsynchronously);
        actor.Tell(new CoordinatorActor.Submit(order with { Ticket = Interlocked.Increment(ref lastNumber) }, outcome));
        Interlocked.Increment(ref tasks);
        try
        {
            return await outcome.Task;
        }
        finally
        {
            Interlocked.Decrement(ref tasks);
        }
    }

    public Task<WorkerStatus[]> ListWorkersAsync() =>
        actor.Ask<WorkerStatus[]>(new CoordinatorActor.ListWorkers(), AskLimit);
}
