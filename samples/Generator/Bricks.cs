using System.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Samples;

/// <summary>An old wall of hand-made bricks in running bond, with recessed lime mortar.</summary>
internal static class Bricks
{
    private const float Joint = 2.7f;

    private const float CornerRadius = 1.3f;

    /// <summary>A brick with its share of mortar. It divides 256, so the bond fits textures of common sizes.</summary>
    private static readonly Vector2 Pitch = new(256 / 6f, 16);

    private static readonly int[] Clays =
        [0x955640, 0x9F6146, 0x884D3A, 0xA56D50, 0x7A483A, 0x905C49, 0x9B573F, 0x6C483E, 0xA6795D];

    public static Surface Build(Rng rng) => new(point => At(rng, point));

    private static Texel At(Rng rng, Vector2 point)
    {
        var course = MathF.Floor(point.Y / Pitch.Y);
        var shift = (course * Pitch.X / 2) + rng.For((long)course).Between("shift", -1.5f, 1.5f);
        var column = MathF.Floor((point.X + shift) / Pitch.X);
        var brick = rng.For((long)course).For((long)column);
        var offset = point + new Vector2(shift, 0) - (new Vector2(column + 0.5f, course + 0.5f) * Pitch);

        var depth = DepthInside(brick, offset);
        var face = Face(brick, offset, depth);
        var mortar = Mortar(rng.For("mortar"), point);
        var texel = face.Height > mortar.Height ? face : mortar;

        var grime = Noise.Fractal(rng.For("grime"), point / new Vector2(24, 40), 4, 0.7f);
        return texel with { Albedo = texel.Albedo * MathF.Exp(0.14f * grime) };
    }

    /// <summary>The distance inside a rounded rectangle that is laid a little askew, and chipped.</summary>
    private static float DepthInside(Rng brick, Vector2 offset)
    {
        var laid = Vector2.Transform(offset, Matrix3x2.CreateRotation(brick.Between("skew", -0.015f, 0.015f)))
            + new Vector2(brick.Between("x", -0.5f, 0.5f), brick.Between("y", -0.3f, 0.3f));
        var beyond = Vector2.Abs(laid) - ((Pitch - new Vector2(Joint)) / 2) + new Vector2(CornerRadius);
        var outside = Vector2.Max(beyond, Vector2.Zero).Length() + Math.Min(0, Math.Max(beyond.X, beyond.Y));

        var chips = Noise.Ramp(0.35f, 1.1f, Noise.Fractal(brick.For("chips"), offset / 6, 3));
        return CornerRadius - outside - (1.5f * chips) + (0.35f * Noise.Fractal(brick.For("edge"), offset / 4, 3));
    }

    private static Texel Face(Rng brick, Vector2 offset, float depth)
    {
        var grain = Noise.Fractal(brick.For("grain"), offset / 1.5f, 2, 0.8f);
        var creases = Noise.Fractal(brick.For("creases"), offset / new Vector2(11, 4), 4, 0.6f);
        var pits = Noise.Ramp(0.6f, 0.95f, Noise.Fractal(brick.For("pits"), offset / new Vector2(3, 2.2f), 2));
        var proud = brick.Between("proud", 1.2f, 2.3f) + (0.32f * creases) + (0.12f * grain) - (0.6f * pits);

        var scorch = Noise.Fractal(brick.For("scorch"), offset / new Vector2(20, 11), 4, 0.65f);
        var bloom = Noise.Fractal(brick.For("bloom"), offset / new Vector2(12, 7), 5, 0.8f);
        var clay = Colours.Mix(brick.Colour(Clays), 0x4B3834, 0.7f * Noise.Ramp(-0.1f, 1.1f, scorch));
        var limed = Colours.Mix(clay, 0xCDBFAC, brick.Between("lime", 0.02f, 0.45f) * Noise.Ramp(0.2f, 1.3f, bloom));

        return new Texel(
            float.Lerp(-1, proud, Noise.Ramp(-0.8f, 1.1f, depth)),
            limed * MathF.Exp((0.28f * grain) + (0.16f * creases) - (0.45f * pits)),
            0.008f);
    }

    private static Texel Mortar(Rng rng, Vector2 point)
    {
        var sand = Noise.Fractal(rng.For("sand"), point / 1.2f, 2, 0.8f);
        var fill = Noise.Fractal(rng.For("fill"), point / 14, 3);
        return new Texel(
            0.3f + (0.55f * fill) + (0.16f * sand), Colours.Hex(0xA69C8A) * MathF.Exp((0.3f * sand) + (0.3f * fill)));
    }
}
