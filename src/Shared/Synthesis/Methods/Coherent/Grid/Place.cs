namespace TexCluster.Synthesis.Methods.Coherent.Grid;

/// <summary>A pixel of the exemplar.</summary>
internal readonly record struct Place(int X, int Y);
