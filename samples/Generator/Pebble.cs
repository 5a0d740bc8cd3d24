using System.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Samples;

/// <summary>One water-worn stone: a tilted, flattened dome with a lopsided outline.</summary>
internal sealed class Pebble(Rng rng, float radius)
{
    private static readonly int[] Rocks =
    [
        0x8D8C89, 0x74777B, 0x5A5F66, 0xA5A199, 0xBDB5A6, 0xD6CFC0, 0xB39C7D, 0x9C8268, 0x96705C, 0x83857E, 0x484A4E,
        0xA89F90, 0xC0A47C, 0x7F7970,
    ];

    private readonly Vector2 centre = new(rng.Between("x", 0, Surface.Extent), rng.Between("y", 0, Surface.Extent));
    private readonly Matrix3x2 toUnitDisc = UnitDisc(rng, radius);

    public bool Crowds(Pebble other)
    {
        var between = other.centre - centre;
        return between.Length() < 0.93f * (Reach(between) + other.Reach(between));
    }

    public void LayOn(Surface surface, float level)
    {
        var tilt = new Vector2(rng.Between("pitch", -0.25f, 0.25f), rng.Between("roll", -0.25f, 0.25f));
        var thickness = radius * rng.Between("thickness", 0.5f, 0.75f);
        foreach (var point in Surface.Around(centre, 1.8f * radius))
        {
            var offset = point - centre;
            var local = Vector2.Transform(offset, toUnitDisc);
            var rim = 1 + (0.2f * Noise.Fractal(rng.For("rim"), (local * 0.7f) + new Vector2(0.37f), 2, 0.3f));
            var inside = 1 - MathF.Pow(local.Length() / rim, 2.4f);
            if (inside <= 0)
            {
                continue;
            }

            var height = level + Vector2.Dot(tilt, offset) + (thickness * MathF.Sqrt(inside)) + Wear(offset);
            if (height > surface[point].Height)
            {
                surface[point] = new Texel(height, Albedo(offset), rng.Between("gloss", 0.005f, 0.06f));
            }
        }
    }

    private static Matrix3x2 UnitDisc(Rng rng, float radius)
    {
        var stretch = rng.Between("stretch", 1.04f, 1.36f);
        return Matrix3x2.CreateRotation(rng.Between("turn", 0, MathF.Tau))
            * Matrix3x2.CreateScale(1 / (radius * stretch), stretch / radius);
    }

    private float Reach(Vector2 direction) => direction.Length() / Vector2.Transform(direction, toUnitDisc).Length();

    private float Wear(Vector2 offset) =>
        (0.55f * Noise.Fractal(rng.For("dents"), offset / 9, 2, 0.3f))
        + (rng.Between("roughness", 0.03f, 0.16f) * Noise.Fractal(rng.For("pits"), offset / 1.9f, 2));

    private Vector3 Albedo(Vector2 offset)
    {
        var mottle = Noise.Fractal(rng.For("mottle"), offset / 8, 4, 0.7f);
        var speckle = MathF.Pow(rng.Between("granite", 0.4f, 1), 3) * Noise.Fractal(rng.For("grain"), offset / 1.3f);
        var stain = Noise.Ramp(0.1f, 1, Noise.Fractal(rng.For("stain"), offset / 12, 3));
        var rock = Colours.Mix(rng.Colour(Rocks), 0x9C7E58, 0.4f * stain);

        // Most stones' veins miss them altogether.
        var fromVein = Vector2.Transform(offset, toUnitDisc).X + (0.08f * mottle) + rng.Between("vein", -5, 5);
        var vein = Noise.Ramp(0.09f, 0.01f, Math.Abs(fromVein));
        return Colours.Mix(rock * MathF.Exp((0.25f * mottle) + (0.9f * speckle)), 0xDDD8CC, 0.55f * vein);
    }
}
