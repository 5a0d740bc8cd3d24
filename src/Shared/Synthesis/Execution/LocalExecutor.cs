namespace TexCluster.Synthesis.Execution;

/// <summary>Runs tasks on this machine's threads, first come first served.</summary>
internal sealed class LocalExecutor(int threads, IProgress<StageProgress> progress, CancellationToken cancellation)
    : IExecutor, IDisposable
{
    private readonly ComputeThreads pool = new(threads);

    /// <summary>Twice the threads, so that one slow task does not leave the others idle.</summary>
    public int Capacity => 2 * threads;

    public int Threads => threads;

    public IProgress<StageProgress> Progress => progress;

    public Task<TResult> RunAsync<TResult>(ITask<TResult> task) => pool.RunAsync(task.Run, cancellation);

    public void Dispose() => pool.Dispose();
}
