using System.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Samples;

/// <summary>Pine bark: long flaking plates between fissures, grey where weathered and red where not.</summary>
internal static class Bark
{
    private static readonly Vector2 PlateSize = new(21, 66);
    private static readonly Vector2 FlakeSize = new(8, 15);
    private static readonly int[] Weathered = [0x8B7B6C, 0x7E6B5C, 0x978878, 0x86664E, 0x766559, 0x93765C];

    public static Surface Build(Rng rng) => new(point => At(rng, point));

    private static Texel At(Rng rng, Vector2 point)
    {
        var bent = point
            + (new Vector2(4.5f, 6) * Noise.Warp(rng.For("sway"), point / new Vector2(30, 44), 2))
            + (new Vector2(1.2f, 3) * Noise.Warp(rng.For("rag"), point / 6, 3));
        var (plate, offset, depth) = Noise.Cells(rng.For("plates"), bent / PlateSize);
        var gape = 0.3f + (0.16f * Noise.Fractal(rng.For("gape"), point / 28, 2));
        var rise = Terraces(Math.Min(1, depth / gape));

        var (flake, flakeOffset, flakeDepth) = Noise.Cells(rng.For("flakes"), bent / FlakeSize);
        var lift = flake.Between("lift", -1, 1) + (flakeOffset.Y * flake.Between("curl", 0, 1.4f));
        var crack = Noise.Ramp(0.09f, 0, flakeDepth) * Noise.Ramp(-0.2f, 0.5f, Noise.Fractal(plate, point / 13));
        var fibre = Noise.Fractal(rng.For("fibre"), bent / new Vector2(1.8f, 8), 3, 0.7f);
        var top = plate.Between("top", 6, 9) + (offset.X * plate.Between("lean", -3, 3)) + (0.8f * lift) - crack;

        var outer = Vector3.Lerp(plate.Colour(Weathered), flake.Colour(Weathered), 0.55f) * (1 + (0.14f * lift));
        var peeled = Colours.Mix(outer, 0x9C7050, 0.6f * Noise.Ramp(-0.45f, -1, lift));
        var inner = Colours.Mix(Colours.Hex(0x35261D), 0x735440, Noise.Ramp(0.05f, 0.6f, rise));
        var albedo = Vector3.Lerp(inner, WithLichen(rng.For("lichen"), point, peeled), Noise.Ramp(0.5f, 0.95f, rise));

        var grain = Noise.Fractal(rng.For("grain"), point / 2.2f, 3, 0.8f);
        return new Texel(
            (rise * top) + (0.42f * fibre) + (0.26f * grain),
            albedo * MathF.Exp((0.2f * fibre) + (0.26f * grain) - (0.6f * crack)),
            0.01f);
    }

    /// <summary>A fissure's wall climbs in steps, one for each year's layer.</summary>
    private static float Terraces(float rise)
    {
        const int layers = 4;
        var layer = MathF.Floor(rise * layers);
        return (layer + Noise.Ramp(0.2f, 0.8f, (rise * layers) - layer)) / layers;
    }

    private static Vector3 WithLichen(Rng rng, Vector2 point, Vector3 bark) =>
        Colours.Mix(bark, 0xA3A88C, 0.6f * Noise.Ramp(0.55f, 0.95f, Noise.Fractal(rng, point / 17, 5, 0.75f)));
}
