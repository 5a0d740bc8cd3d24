namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>Another stone, and the step to its middle.</summary>
internal sealed record Neighbour(SettlingStone Body, float X, float Y);

/// <summary>A placed stone while it settles. One of an earlier region does not move.</summary>
internal sealed class SettlingStone
{
    /// <summary>The most that the distance between two points changes, as a share of it.</summary>
    private const float MaxStrain = 0.35f;

    private readonly OutlinePoint[] rest;

    public SettlingStone(PlacedStone stone, bool moves)
    {
        (Stone, Moves, Polygon, rest) = (stone, moves, new Polygon(stone.Outline), [.. stone.Outline]);
        Breadth = Math.Max(1, Polygon.Area / Math.Max(Polygon.Right - Polygon.Left, Polygon.Bottom - Polygon.Top));
    }

    public PlacedStone Stone { get; }

    public bool Moves { get; }

    public Polygon Polygon { get; }

    public List<Neighbour> Neighbours { get; } = [];

    /// <summary>About its shorter side, before it is bent.</summary>
    public float Breadth { get; }

    /// <summary>Takes note of a change to the outline, and undoes enough of it that the stone cannot fold.</summary>
    public void Limit()
    {
        var (outline, most) = (Stone.Outline, MaxStrain * MaxStrain);
        for (var at = 0; at < outline.Length; at++)
        {
            foreach (var step in (ReadOnlySpan<int>)[outline.Length / 8, outline.Length / 2])
            {
                var other = (at + step) % outline.Length;
                var (x, y) = (rest[other].X - rest[at].X, rest[other].Y - rest[at].Y);
                var (u, v) = (outline[other].X - outline[at].X - x, outline[other].Y - outline[at].Y - y);
                most = Math.Max(most, ((u * u) + (v * v)) / ((x * x) + (y * y) + (Breadth * Breadth / 4) + 1));
            }
        }

        var share = MaxStrain / MathF.Sqrt(most);
        for (var at = 0; at < outline.Length && share < 1; at++)
        {
            var (point, start) = (outline[at], rest[at]);
            outline[at] =
                point with { X = start.X + (share * (point.X - start.X)), Y = start.Y + (share * (point.Y - start.Y)) };
        }

        Polygon.Set(outline);
    }
}
