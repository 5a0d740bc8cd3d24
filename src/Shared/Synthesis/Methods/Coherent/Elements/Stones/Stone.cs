using TexCluster.Synthesis.Methods.Coherent.Lattices;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones;

/// <summary>A point in the middle of a stone's joint, in pixels from the stone's own middle.</summary>
/// <param name="Slack">How far to either side of it there is only mortar.</param>
/// <param name="Level">The height there, in the exemplar's units.</param>
internal readonly record struct OutlinePoint(float X, float Y, float Slack, float Level);

/// <summary>An element of any shape, with its middle at a pixel's corner of the exemplar.</summary>
/// <param name="Outline">Clockwise, and a multiple of four long.</param>
internal sealed record Stone(int X, int Y, OutlinePoint[] Outline)
{
    public const int MinPoints = 16, MaxPoints = 96;

    public Pair Middle => new(X, Y);
}
