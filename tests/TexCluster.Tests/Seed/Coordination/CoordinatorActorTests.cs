using Akka.Actor;
using Akka.TestKit.Xunit2;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Messages;
using TexCluster.Protocol.Nodes;
using TexCluster.Seed.Coordination;
using TexCluster.Seed.Metrics;
using TexCluster.Seed.Scheduling;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Tests.Seed.Coordination;

public class CoordinatorActorTests() : TestKit("akka.test.single-expect-default = 60s")
{
    private readonly TaskCompletionSource<TaskDone> outcome = new(TaskCreationOptions.RunContinuationsAsynchronously);

    [Fact]
    public async Task A_task_goes_out_through_the_shards_and_its_result_comes_back_to_the_plan()
    {
        var (coordinator, run) = await StartTaskAsync();
        coordinator.Tell(new CoordinatorActor.ListWorkers());
        Assert.Equal(["tile/7"], Assert.Single(await ExpectMsgAsync<WorkerStatus[]>()).Shards);

        var done = new TaskDone("w", run.Lease, Payload.Of([2]), 0.1);
        coordinator.Tell(done);

        Assert.Same(done, await outcome.Task);
    }

    [Fact]
    public async Task Ending_a_plan_tells_the_worker_and_fails_the_task()
    {
        var (coordinator, run) = await StartTaskAsync();
        coordinator.Tell(new CoordinatorActor.EndPlan(1));

        Assert.Equal([run.Lease], (await ExpectMsgAsync<Revoke>()).Leases);
        await Assert.ThrowsAsync<IOException>(() => outcome.Task);
    }

    [Fact]
    public async Task A_coordinator_that_throws_stops_the_seed_instead_of_forgetting_its_plans()
    {
        var (coordinator, _) = await StartTaskAsync();
        coordinator.Tell(new WorkerBeat("w", 42, 1, false, Leases: null));

        Assert.Null(await Record.ExceptionAsync(() => Sys.WhenTerminated.WaitAsync(TimeSpan.FromMinutes(1))));
    }

    private async Task<(IActorRef Coordinator, RunTask Run)> StartTaskAsync()
    {
        var shards = CreateTestProbe();
        Action<Headcount> ignore = _ => { };
        var (metrics, log) = (new SeedMetrics().Tasks, new NodeLog(TextWriter.Null, "seed"));
        var coordinator = Sys.ActorOf(Props.Create(() => new CoordinatorActor(shards, ignore, metrics, log)));
        coordinator.Tell(new CoordinatorActor.BeginPlan(1, 0));
        var order = new WorkOrder(5, 1, "kind", new ShardKey("tile", 7), 0, Payload.Of([1]));
        coordinator.Tell(new CoordinatorActor.Submit(order, outcome));
        coordinator.Tell(new WorkerBeat("w", 42, 1, false, []));

        Assert.Empty((await ExpectMsgAsync<Revoke>()).Leases);
        return (coordinator, await shards.ExpectMsgAsync<RunTask>(run => run.Worker == "w"));
    }
}
