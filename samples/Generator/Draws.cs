using System.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Samples;

/// <summary>Random choices, each named for what it decides.</summary>
internal static class Draws
{
    public static float Between(this Rng rng, string purpose, float least, float most) =>
        least + ((most - least) * (float)rng.For(purpose).Uniform(0));

    /// <summary>One colour of a palette, tinged with another.</summary>
    public static Vector3 Colour(this Rng rng, int[] palette) => Colours.Mix(
        Colours.Hex(palette[rng.For("colour").Below(0, palette.Length)]),
        palette[rng.For("colour").Below(1, palette.Length)],
        rng.Between("tinge", 0, 0.3f));
}
