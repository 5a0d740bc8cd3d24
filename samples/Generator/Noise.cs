using System.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Samples;

/// <summary>Random functions of the plane, with features about one unit across.</summary>
internal static class Noise
{
    /// <summary>Each octave is turned as well as shrunk, so that the lattices do not line up.</summary>
    private static readonly Matrix3x2 NextOctave = Matrix3x2.CreateRotation(0.6f) * 2.03f;

    /// <summary>Octaves of gradient noise (Perlin 2002). Values mostly lie within ±1.</summary>
    public static float Fractal(Rng rng, Vector2 point, int octaves = 1, float gain = 0.55f)
    {
        var (sum, weight) = (0f, 1.6f);
        for (var octave = 0; octave < octaves; octave++)
        {
            sum += weight * Gradient(rng.For(octave), point);
            point = Vector2.Transform(point, NextOctave);
            weight *= gain;
        }

        return sum;
    }

    public static Vector2 Warp(Rng rng, Vector2 point, int octaves) =>
        new(Fractal(rng.For("x"), point, octaves), Fractal(rng.For("y"), point, octaves));

    /// <summary>The cell of the nearest scattered site (Worley 1996), and how far inside it the point lies.</summary>
    public static (Rng Cell, Vector2 Offset, float Depth) Cells(Rng rng, Vector2 point)
    {
        var (cell, offset) = (rng, Vector2.Zero);
        var (nearest, second) = (float.MaxValue, float.MaxValue);
        for (var i = 0; i < 9; i++)
        {
            var corner = Floor(point) + new Vector2((i % 3) - 1, (i / 3) - 1);
            var site = At(rng, corner);
            var away = point - corner - Pair(site);
            var distance = away.Length();
            second = Math.Min(second, Math.Max(nearest, distance));
            if (distance < nearest)
            {
                (cell, offset, nearest) = (site, away, distance);
            }
        }

        return (cell, offset, second - nearest);
    }

    /// <summary>Rises smoothly from 0 to 1 as the value goes from start to end.</summary>
    public static float Ramp(float start, float end, float value)
    {
        var t = Math.Clamp((value - start) / (end - start), 0, 1);
        return t * t * (3 - (2 * t));
    }

    private static float Gradient(Rng rng, Vector2 point)
    {
        var corner = Floor(point);
        var inside = point - corner;
        var (across, down) = (Ramp(0, 1, inside.X), Ramp(0, 1, inside.Y));
        return float.Lerp(
            float.Lerp(Slope(Vector2.Zero), Slope(Vector2.UnitX), across),
            float.Lerp(Slope(Vector2.UnitY), Slope(Vector2.One), across),
            down);

        float Slope(Vector2 step) => Vector2.Dot((2 * Pair(At(rng, corner + step))) - Vector2.One, inside - step);
    }

    private static Vector2 Floor(Vector2 point) => new(MathF.Floor(point.X), MathF.Floor(point.Y));

    private static Rng At(Rng rng, Vector2 corner) => rng.For(((long)corner.Y << 32) + (long)corner.X);

    private static Vector2 Pair(Rng rng) => new((float)rng.Uniform(0), (float)rng.Uniform(1));
}
