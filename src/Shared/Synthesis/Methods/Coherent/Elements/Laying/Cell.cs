namespace TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

/// <summary>The part of a row that one element is stretched over.</summary>
/// <param name="Fade">How far to either side of each end it is mixed with its neighbour.</param>
internal readonly record struct Cell(double Left, double Right, Element Element, double Fade)
{
    public double Middle => (Left + Right) / 2;

    public Cell Moved(double by) => this with { Left = Left + by, Right = Right + by };
}
