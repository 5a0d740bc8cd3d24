using TexCluster.Synthesis.Execution;

namespace TexCluster;

/// <summary>How much of one stage of the work is done.</summary>
public sealed class WorkProgress
{
    internal WorkProgress(StageProgress progress) =>
        (Stage, Fraction) = (progress.Stage, progress.Total > 0 ? (double)progress.Done / progress.Total : 0);

    /// <summary>A word to show, such as "training", "rendering" or "solving". Releases may add others.</summary>
    public string Stage { get; }

    /// <summary>The part of that stage that is done, from 0 to 1.</summary>
    public double Fraction { get; }
}
