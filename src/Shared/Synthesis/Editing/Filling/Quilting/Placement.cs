namespace TexCluster.Synthesis.Editing.Filling.Quilting;

/// <summary>A patch, given by one pixel of the site and the pixel of the source that is put there.</summary>
internal readonly record struct Placement(int X, int Y, int SourceX, int SourceY);
