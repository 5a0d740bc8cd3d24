using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Batch.Manifests;

/// <summary>One item of a manifest, with the defaults merged in. Paths are as written, with forward slashes.</summary>
/// <param name="Place">Where it stands, such as "library.csv line 7".</param>
/// <param name="Inputs">Two or more make a mix.</param>
/// <param name="Seeds">Numbers and ranges, such as 1-3,5.</param>
/// <param name="Options">Its other options.</param>
/// <param name="Error">What is wrong with this item alone. It does not repeat the place.</param>
internal sealed record ManifestEntry(
    string Place, string[] Inputs, string? Output, string? Seeds, string[] Sizes, OptionWords[] Options, string? Error)
{
    public JobCommand Command { get; init; } = JobCommands.Synth;

    /// <summary>
    /// Whether its input is already known to be a material, which spares listing a large folder again.
    /// </summary>
    public bool IsMaterial { get; init; }
}
