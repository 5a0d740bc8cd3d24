namespace TexCluster.Synthesis.Jobs;

/// <summary>What became of an item of a batch.</summary>
/// <param name="Output">The item's name, as it was asked for.</param>
/// <param name="Files">Its image, or its maps.</param>
internal sealed record ItemResult(string Output, string[] Files, bool Tiles, bool LacksColour, Fact[] Scores);
