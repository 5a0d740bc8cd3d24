namespace TexCluster.Synthesis.Execution;

/// <summary>For work whose progress nobody is shown.</summary>
internal sealed class NoProgress : IProgress<StageProgress>
{
    public static NoProgress Instance { get; } = new();

    public void Report(StageProgress value)
    {
        // Nobody is told.
    }
}
