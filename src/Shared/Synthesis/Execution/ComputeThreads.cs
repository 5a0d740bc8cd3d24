namespace TexCluster.Synthesis.Execution;

/// <summary>
/// Dedicated threads for long computations, which would starve the runtime's own pool of the threads that it needs
/// for timers and I/O.
/// </summary>
internal sealed class ComputeThreads : IDisposable
{
    private readonly Queue<Action> queue = new();
    private volatile bool disposed;

    public ComputeThreads(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        for (var i = 0; i < count; i++)
        {
            new Thread(Serve) { IsBackground = true, Name = "compute" }.Start();
        }
    }

    public Task<TResult> RunAsync<TResult>(Func<CancellationToken, TResult> compute, CancellationToken cancellation)
    {
        var outcome = new TaskCompletionSource<TResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (queue)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            queue.Enqueue(Compute);
            Monitor.Pulse(queue);
        }

        return outcome.Task;

        void Compute()
        {
            try
            {
                ObjectDisposedException.ThrowIf(disposed, this);
                cancellation.ThrowIfCancellationRequested();
                outcome.SetResult(compute(cancellation));
            }
            catch (Exception failure)
            {
                outcome.SetException(failure);
            }
        }
    }

    /// <summary>Fails what is still queued. Each thread ends once its current computation has.</summary>
    public void Dispose()
    {
        lock (queue)
        {
            disposed = true;
            Monitor.PulseAll(queue);
        }
    }

    private void Serve()
    {
        while (Take() is { } work)
        {
            work();
        }
    }

    private Action? Take()
    {
        lock (queue)
        {
            while (queue.Count == 0 && !disposed)
            {
                Monitor.Wait(queue);
            }

            return queue.TryDequeue(out var work) ? work : null;
        }
    }
}
