using TexCluster.Synthesis.Methods.Coherent.Elements.Stones;
using TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>A stone of the exemplar, and where its middle is put on a canvas.</summary>
/// <param name="Corner">That of its shape, on the packing grid.</param>
/// <param name="Margin">How many pixels past its outline it may be drawn.</param>
/// <param name="Outline">As it is bent to meet its neighbours.</param>
internal sealed record PlacedStone(int Stone, int X, int Y, GridCell Corner, int Margin, OutlinePoint[] Outline);
