using System.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Samples;

/// <summary>A shingle beach: layers of stones, each dropped where there is room, over damp sand.</summary>
internal static class Pebbles
{
    private const int Layers = 3;

    private const int Attempts = 9000;

    public static Surface Build(Rng rng)
    {
        var surface = new Surface(point => Sand(rng.For("sand"), point));
        for (var layer = 0; layer < Layers; layer++)
        {
            foreach (var pebble in Scatter(rng.For(layer), layer))
            {
                pebble.LayOn(surface, level: 3 + (5.4f * layer));
            }
        }

        return surface;
    }

    private static Texel Sand(Rng rng, Vector2 point)
    {
        var grain = Noise.Fractal(rng, point / 1.5f, 2);
        return new Texel(grain, Colours.Hex(0x5E5244) * (1 + (0.5f * grain)));
    }

    /// <summary>Throws darts, large stones first. Lower layers hold smaller stones, as on a real beach.</summary>
    private static List<Pebble> Scatter(Rng rng, int layer)
    {
        var (largest, smallest) = (8 + (3f * layer), 3 + (1.6f * layer));
        var pebbles = new List<Pebble>();
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            var radius = float.Lerp(largest, smallest, MathF.Pow((float)attempt / Attempts, 0.3f));
            var pebble = new Pebble(rng.For(attempt), radius);
            if (!pebbles.Exists(pebble.Crowds))
            {
                pebbles.Add(pebble);
            }
        }

        return pebbles;
    }
}
