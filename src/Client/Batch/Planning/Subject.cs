using TexCluster.Synthesis.Jobs.Specs;

namespace TexCluster.Client.Batch.Planning;

/// <summary>What items have in common that differ only in size and seed.</summary>
/// <param name="Inputs">As this process opens them.</param>
/// <param name="Files">The inputs, and the files that the options name.</param>
internal sealed record Subject(string[] Inputs, string[] Files)
{
    /// <summary>Their job, but for output, size and seed. Null for an entry that makes none.</summary>
    public JobSpec? Spec { get; init; }

    /// <summary>Equal for items that are drawn from one model. Null for those that are jobs of their own.</summary>
    public string? ModelKey { get; init; }

    /// <summary>
    /// That job without its inputs and revision, with paths that do not depend on the working folder.
    /// </summary>
    public string Recipe { get; init; } = "";

    /// <summary>What a journal of version 1 hashed in its place: the options as the user wrote them.</summary>
    public string Words { get; init; } = "";
}
