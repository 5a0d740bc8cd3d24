using TexCluster.Imaging.Pixels;

namespace TexCluster.Client.Batch.Planning;

/// <summary>What the command line says of every item. It overrides a manifest.</summary>
/// <param name="Known">For each option that an item may have, whether it is a flag.</param>
/// <param name="Options">Words such as --method and gmm.</param>
/// <param name="Seed">From --seed, which unlike --seeds puts no number in the names.</param>
internal sealed record BatchChoices(
    IReadOnlyDictionary<string, bool> Known, string[] Options, Size? Size, string? Seeds, ulong? Seed);
