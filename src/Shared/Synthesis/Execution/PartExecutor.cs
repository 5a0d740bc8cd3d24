namespace TexCluster.Synthesis.Execution;

/// <summary>Runs one of several equal parts of a stage, and reports its progress as that of the whole.</summary>
internal sealed class PartExecutor(IExecutor whole, int part, int parts) : IExecutor, IProgress<StageProgress>
{
    public int Capacity => whole.Capacity;

    public int Threads => whole.Threads;

    public IProgress<StageProgress> Progress => this;

    public Task<TResult> RunAsync<TResult>(ITask<TResult> task) => whole.RunAsync(task);

    public void Report(StageProgress value) =>
        whole.Progress.Report(value with { Done = (part * value.Total) + value.Done, Total = parts * value.Total });
}
