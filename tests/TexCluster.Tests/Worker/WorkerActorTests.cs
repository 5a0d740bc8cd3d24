using Akka.Actor;
using Akka.TestKit.Xunit2;
using TexCluster.Imaging.Pixels;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Messages;
using TexCluster.Protocol.Nodes;
using TexCluster.Protocol.Wire;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Scoring;
using TexCluster.Tests.Fixtures;
using TexCluster.Worker.Computing;
using TexCluster.Worker.Membership;

namespace TexCluster.Tests.Worker;

/// <summary>The test actor plays the coordinator, and a real entity plays the shard region.</summary>
public class WorkerActorTests() : TestKit("akka.test.single-expect-default = 60s")
{
    private static readonly ScoreImages Scoring = new(
        new(Textures.Blobs(new Size(40, 40), Textures.Rgb)), new(Textures.Blobs(new Size(50, 50), Textures.Rgb)));

    private readonly SessionState session = new("w", 1, new NodeLog(TextWriter.Null, "worker"));
    private readonly GatedTransfer transfer = new(TaskParcel.Pack(Scoring).Blobs);

    private static RunTask Run => new("w", new ShardKey("score", 0), 9, Payload.Of(TaskParcel.Pack(Scoring).Bytes));

    [Fact]
    public async Task A_task_that_arrives_twice_runs_once_and_a_draining_worker_finishes_it_before_leaving()
    {
        using var threads = new ComputeThreads(1);
        var (link, entity) = await StartAsync(threads);
        entity.Tell(Run);
        entity.Tell(Run);
        await FishForMessageAsync<WorkerBeat>(beat => beat.Leases is [9]);
        link.Tell(new CoordinatorLink.Drain(TimeSpan.FromMinutes(1)));
        await FishForMessageAsync<WorkerBeat>(beat => beat.Draining);

        IgnoreMessages<WorkerBeat>();
        transfer.Gate.SetResult();
        await FishForMessageAsync(message => message is TaskStarted);
        var done = await ExpectMsgAsync<TaskDone>();
        await ExpectMsgAsync<WorkerLeft>();

        Assert.Equal(Scoring.Run(default), ResultParcel.Unpack<Scores>(done.Result.Inline));
        Assert.Equal(SessionEnd.Drained, await session.Ended);
    }

    [Fact]
    public async Task A_revoked_task_is_dropped_without_a_word()
    {
        using var threads = new ComputeThreads(1);
        var (link, entity) = await StartAsync(threads);
        entity.Tell(Run);
        await FishForMessageAsync<WorkerBeat>(beat => beat.Leases is [9]);
        link.Tell(new Revoke([9]));

        while ((await ExpectMsgAsync<WorkerBeat>()).Leases is [9])
        {
            link.Tell(new Revoke([]));
        }

        Assert.True(session.IsIdle);
    }

    [Fact]
    public async Task A_task_that_cannot_be_read_fails_with_a_reason()
    {
        using var threads = new ComputeThreads(1);
        var (_, entity) = await StartAsync(threads);
        entity.Tell(Run with { Task = Payload.Of([1, 2, 3]) });

        var failed = (TaskFailed)await FishForMessageAsync(message => message is TaskFailed);
        Assert.Contains("is not a TaskParcel", failed.Fault.Message);
    }

    [Fact]
    public async Task A_link_that_throws_ends_the_shift_so_that_the_worker_joins_again()
    {
        using var threads = new ComputeThreads(1);
        var (link, _) = await StartAsync(threads);
        link.Tell(new Revoke(Leases: null));

        Assert.Equal(SessionEnd.CutOff, await session.Ended.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    private async Task<(IActorRef Link, IActorRef Entity)> StartAsync(ComputeThreads threads)
    {
        var runner = new TaskRunner(transfer, new BlobCache(1 << 20), threads);
        var coordinator = TestActor.Path.ToString();
        var link = Sys.ActorOf(Props.Create(() => new CoordinatorLink(session, coordinator)));
        var entity = Sys.ActorOf(Props.Create(() => new TaskEntity(session, runner, link)));
        link.Tell(new CoordinatorLink.RegionStarted(entity));
        await ExpectMsgAsync<WorkerBeat>();
        link.Tell(new Revoke([]));
        return (link, entity);
    }

    private sealed class GatedTransfer(PackedBlob[] blobs) : IBlobTransfer
    {
        public TaskCompletionSource Gate { get; } = new();

        public async Task<ReadOnlyMemory<byte>> FetchAsync(BlobId id)
        {
            await Gate.Task;
            return blobs.Single(blob => blob.Id == id).Bytes;
        }

        public Task DeliverAsync(BlobId id, byte[] bytes, CancellationToken cancellation) =>
            throw new InvalidOperationException("Scores fit in a message.");
    }
}
