using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>What a job did: a line for people, and the same facts for scripts, in the order given.</summary>
internal sealed record JobReport(string Summary, IReadOnlyList<Fact> Facts)
{
    /// <summary>Further lines for people, shown under the summary.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];

    /// <summary>For a part of a batch, the result of each item.</summary>
    public ItemResult[]? Items { get; init; }

    /// <summary>Filled in by the host, from <see cref="IJobFiles.Warn"/>.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
