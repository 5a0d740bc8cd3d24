namespace TexCluster.Synthesis.Execution;

/// <summary>Runs one job's tasks. A plan cannot tell where.</summary>
internal interface IExecutor
{
    /// <summary>
    /// How many unfinished tasks keep it busy. This bounds look-ahead, and must never shape a result.
    /// </summary>
    int Capacity { get; }

    /// <summary>How many threads the plan may use itself, for work such as decoding its inputs.</summary>
    int Threads => 1;

    /// <summary>Where the plan says how far it has come.</summary>
    IProgress<StageProgress> Progress { get; }

    Task<TResult> RunAsync<TResult>(ITask<TResult> task);
}

/// <summary>How much of a stage, such as "training" or "rendering", is done.</summary>
/// <param name="Note">A few words to show beside it.</param>
/// <param name="MarginalError">For a fit of transport, how far its cells are from their masses.</param>
internal readonly record struct StageProgress(
    string Stage, long Done, long Total, string? Note = null, double? MarginalError = null);
