using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Batch.Planning;

/// <summary>What the command line says of every item. It overrides a manifest.</summary>
/// <param name="Seed">From --seed, which unlike --seeds puts no number in the names.</param>
/// <param name="Revision">That of an item for which neither the command line nor the manifest gives one.</param>
internal sealed record BatchChoices(
    OptionWords[] Options, Size? Size, string? Seeds, ulong? Seed, int Revision = Revisions.Newest);
