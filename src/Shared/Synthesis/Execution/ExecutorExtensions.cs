namespace TexCluster.Synthesis.Execution;

/// <summary>The ways in which plans fan out. Results always come back in the order of the tasks.</summary>
internal static class ExecutorExtensions
{
    public static Task<TResult[]> RunAllAsync<TResult>(this IExecutor executor, IEnumerable<ITask<TResult>> tasks) =>
        Task.WhenAll(tasks.Select(executor.RunAsync));

    /// <summary>
    /// Yields results in order while starting no more work than keeps the executor busy, so that memory does not
    /// follow the amount of work.
    /// </summary>
    /// <param name="work">A lazy sequence: taking an element starts it.</param>
    public static async IAsyncEnumerable<TResult> StreamAsync<TResult>(
        this IExecutor executor, IEnumerable<Task<TResult>> work)
    {
        var started = new Queue<Task<TResult>>();
        foreach (var item in work)
        {
            started.Enqueue(item);
            while (started.Count >= Math.Max(1, executor.Capacity))
            {
                yield return await started.Dequeue();
            }
        }

        while (started.Count > 0)
        {
            yield return await started.Dequeue();
        }
    }
}
