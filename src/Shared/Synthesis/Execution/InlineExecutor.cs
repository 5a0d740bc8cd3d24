namespace TexCluster.Synthesis.Execution;

/// <summary>Runs each task at once on the calling thread, for a plan that is itself inside a task.</summary>
internal sealed class InlineExecutor(CancellationToken cancellation) : IExecutor
{
    public int Capacity => 1;

    public IProgress<StageProgress> Progress => NoProgress.Instance;

    public Task<TResult> RunAsync<TResult>(ITask<TResult> task)
    {
        cancellation.ThrowIfCancellationRequested();
        return Task.FromResult(task.Run(cancellation));
    }
}
