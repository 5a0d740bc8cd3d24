using TexCluster.Synthesis.Execution;

namespace TexCluster.Tests.Fixtures;

/// <summary>Finishes tasks out of order and runs some twice, as a cluster with failures does.</summary>
internal sealed class UnrulyExecutor(int seed) : IExecutor
{
    private readonly Random random = new(seed);

    public int Capacity => 7;

    public IProgress<StageProgress> Progress { get; } = new Progress<StageProgress>();

    public async Task<TResult> RunAsync<TResult>(ITask<TResult> task)
    {
        int delay;
        lock (random)
        {
            delay = random.Next(12);
        }

        await Task.Delay(delay);
        if (delay % 3 == 0)
        {
            task.Run(default);
        }

        return task.Run(default);
    }
}
