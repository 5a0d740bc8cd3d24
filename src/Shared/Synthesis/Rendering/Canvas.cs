using TexCluster.Imaging.Pixels;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Rendering;

/// <summary>One whole texture of a model, of which any window can be drawn. It wraps around at its period.</summary>
/// <param name="Untiled">Its size if it need not tile, and otherwise null.</param>
internal readonly record struct Canvas(Size Period, Rng Rng, Size? Untiled = null)
{
    /// <summary>The largest side of a texture, of which only windows can be drawn.</summary>
    public const int MaxSide = 1 << 30;

    /// <summary>Far enough past the largest texture that its opposite edges are unrelated.</summary>
    private const int EndlessPeriod = MaxSide + (1 << 20);

    /// <summary>A texture that need not tile is a corner of one that has no end in sight.</summary>
    public static Canvas Of(Size size, bool tile, ulong seed) =>
        new(tile ? size : new Size(EndlessPeriod, EndlessPeriod), Rng.FromSeed(seed).For("render"), tile ? null : size);

    /// <summary>Where the canvas need not tile, the far end of its period is what lies before its start.</summary>
    public static double Unwrapped(double place) =>
        place > ((double)MaxSide + EndlessPeriod) / 2 ? place - EndlessPeriod : place;
}
