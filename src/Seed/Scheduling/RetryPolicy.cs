using TexCluster.Synthesis.Execution;

namespace TexCluster.Seed.Scheduling;

/// <summary>What has gone wrong with one task so far.</summary>
internal sealed class RetryCounts
{
    /// <summary>What the task itself threw.</summary>
    public List<Fault> Faults { get; } = [];

    /// <summary>The workers that died while they were computing it.</summary>
    public HashSet<string> Deaths { get; } = [];

    /// <summary>The times that it or its result went missing, for whatever reason.</summary>
    public int Losses { get; set; }
}

/// <summary>The one place that decides whether a task is tried again.</summary>
internal static class RetryPolicy
{
    public const int MaxFaults = 3;
    public const int MaxDeaths = 3;

    /// <summary>
    /// Far more than bad luck gives. It ends a task that kills workers before they can say it started.
    /// </summary>
    public const int MaxLosses = 30;

    /// <returns>Why the task's job must fail, or null to try again.</returns>
    public static Fault? Verdict(RetryCounts setbacks, ShardKey key) => setbacks switch
    {
        { Faults: [.., { BadInput: true } fault] } => fault,
        { Faults: [.., var fault], Faults.Count: >= MaxFaults } => fault,
        { Deaths.Count: >= MaxDeaths } => new Fault(
            $"task {key} was running on {MaxDeaths} workers when they died ({string.Join(", ", setbacks.Deaths)}). "
            + "Check their memory and their logs, then retry the job."),
        { Losses: >= MaxLosses } => new Fault(
            $"task {key} was lost {MaxLosses} times. Check the workers' logs and network, then retry the job."),
        _ => null,
    };
}
