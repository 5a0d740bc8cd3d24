namespace TexCluster.Seed.Storage;

/// <summary>An unfinished job's place in the queue.</summary>
/// <param name="Number">Counts the jobs as they were submitted.</param>
internal sealed record QueuedJob(string Id, int Priority, long Number)
{
    /// <summary>The highest priority first, and then the oldest.</summary>
    public static readonly Comparer<QueuedJob> Order =
        Comparer<QueuedJob>.Create((a, b) => (b.Priority, a.Number).CompareTo((a.Priority, b.Number)));
}
