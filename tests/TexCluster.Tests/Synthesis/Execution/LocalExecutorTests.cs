using TexCluster.Synthesis.Execution;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Synthesis.Execution;

public class LocalExecutorTests
{
    [Fact]
    public async Task Streaming_keeps_the_order_and_starts_no_more_than_the_capacity_ahead()
    {
        var executor = new UnrulyExecutor(1);
        var (started, taken) = (0, 0);
        var work = Enumerable.Range(0, 50).Select(i =>
        {
            started++;
            return executor.RunAsync(new Divide(i, 1));
        });

        await foreach (var result in executor.StreamAsync(work))
        {
            Assert.InRange(started - taken, 1, executor.Capacity);
            Assert.Equal(taken++, result);
        }

        Assert.Equal(50, taken);
    }

    [Fact]
    public async Task A_failure_reaches_the_plan_and_the_thread_lives_on()
    {
        using var executor = Textures.Local(threads: 1);

        await Assert.ThrowsAsync<DivideByZeroException>(() => executor.RunAsync(new Divide(1, 0)));
        Assert.Equal(3, await executor.RunAsync(new Divide(6, 2)));
    }

    [Fact]
    public async Task Nothing_starts_after_cancellation()
    {
        using var executor = new LocalExecutor(1, new Progress<StageProgress>(), new CancellationToken(canceled: true));

        await Assert.ThrowsAsync<OperationCanceledException>(() => executor.RunAsync(new Divide(1, 0)));
    }

    private sealed record Divide(int Top, int Bottom) : ITask<int>
    {
        public ShardKey Shard => new("test", Top);

        public int Run(CancellationToken cancellation) => Top / Bottom;
    }
}
