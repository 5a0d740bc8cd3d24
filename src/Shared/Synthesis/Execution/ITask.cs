namespace TexCluster.Synthesis.Execution;

/// <summary>
/// An immutable record of parameters and <see cref="Blob{T}"/> references, with a pure function to its result. An
/// executor may run it anywhere, in any order, and more than once.
/// </summary>
internal interface ITask<out TResult> : ITask
{
    new TResult Run(CancellationToken cancellation);

    object ITask.Run(CancellationToken cancellation) => Run(cancellation)!;
}

/// <summary>A task as seen by an executor that knows no method.</summary>
internal interface ITask
{
    /// <summary>Names what the task would like to find warm. Tasks with equal keys tend to share a worker.</summary>
    ShardKey Shard { get; }

    /// <summary>Its length beside the other tasks of its plan, in any unit. The longest go first.</summary>
    long Cost => 0;

    object Run(CancellationToken cancellation);
}

/// <summary>A family of shards, such as "tile", and one member of it.</summary>
internal readonly record struct ShardKey(string Kind, long Index)
{
    public override string ToString() => $"{Kind}/{Index}";
}
