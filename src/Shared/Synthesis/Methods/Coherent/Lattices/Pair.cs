namespace TexCluster.Synthesis.Methods.Coherent.Lattices;

/// <summary>A step in pixels, a wave in cycles a pixel, or the phases of two waves in cycles.</summary>
internal readonly record struct Pair(double X, double Y)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>Its distance from the nearest whole numbers.</summary>
    public Pair Wrapped => this - Rounded;

    public Pair Rounded => new(Math.Round(X), Math.Round(Y));

    public static Pair operator +(Pair a, Pair b) => new(a.X + b.X, a.Y + b.Y);

    public static Pair operator -(Pair a, Pair b) => new(a.X - b.X, a.Y - b.Y);

    public static Pair operator *(Pair a, double factor) => new(a.X * factor, a.Y * factor);

    public double Dot(Pair other) => (X * other.X) + (Y * other.Y);

    public double Cross(Pair other) => (X * other.Y) - (Y * other.X);

    /// <summary>A record's own would print the pairs that this one gives, and theirs, without end.</summary>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y})");
}
