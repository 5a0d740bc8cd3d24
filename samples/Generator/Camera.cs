using System.Numerics;
using TexCluster.Imaging.Pixels;
using TexCluster.Transport.Randomness;

namespace TexCluster.Samples;

/// <summary>Photographs a surface from straight above, under a hazy sun and a blue sky.</summary>
internal static class Camera
{
    private const int SkyDirections = 10;

    private const float SensorNoise = 0.012f;

    private static readonly Vector3 ToSun = Vector3.Normalize(new Vector3(-0.45f, -0.55f, 0.72f));
    private static readonly Vector3 Halfway = Vector3.Normalize(ToSun + Vector3.UnitZ);
    private static readonly Vector3 Sunlight = new(1.22f, 1.13f, 0.98f);
    private static readonly Vector3 Skylight = new(0.50f, 0.54f, 0.61f);

    public static Image Photograph(Surface surface, Rng rng)
    {
        const int side = Surface.PictureSide;
        var image = new Image(new Size(side, side), new PixelFormat(3, SampleType.UInt8));
        var row = new float[3 * side];
        for (var y = 0; y < side; y++)
        {
            for (var x = 0; x < side; x++)
            {
                var draws = rng.For((y * side) + x);
                var light = Gather(surface, new Vector2(x + Surface.Margin, y + Surface.Margin), draws);
                var noise = new Vector3(draws.Between("noise", -SensorNoise, SensorNoise));
                (Colours.ToDisplay(light) + noise).CopyTo(row, 3 * x);
            }

            image.WriteRow(y, row);
        }

        return image;
    }

    private static Vector3 Gather(Surface surface, Vector2 corner, Rng rng)
    {
        const int count = Surface.Density * Surface.Density;
        var sum = Vector3.Zero;
        for (var i = 0; i < count; i++)
        {
            var offset = new Vector2((i % Surface.Density) + 0.5f, (i / Surface.Density) + 0.5f) / Surface.Density;
            sum += Radiance(surface, corner + offset, rng.For(i));
        }

        return sum / count;
    }

    private static Vector3 Radiance(Surface surface, Vector2 point, Rng rng)
    {
        var texel = surface[point];
        var normal = surface.Normal(point);
        var sky = OpenSky(surface, point, rng);
        var sun = Sunlight * SunShare(surface, point, rng);

        var direct = sun * Math.Max(0, Vector3.Dot(normal, ToSun));
        var bounced = texel.Albedo * (1 - sky) * sky;
        var highlight = texel.Gloss * MathF.Pow(Math.Max(0, Vector3.Dot(normal, Halfway)), 28);
        return (texel.Albedo * (direct + (Skylight * sky) + bounced)) + (sun * highlight);
    }

    /// <summary>Ambient occlusion: a horizon of slope s hides s² / (1 + s²) of the skylight on its side.</summary>
    private static float OpenSky(Surface surface, Vector2 point, Rng rng)
    {
        var turn = rng.Between("sky", 0, 1);
        var open = 0f;
        for (var i = 0; i < SkyDirections; i++)
        {
            var slope = Horizon(surface, point, MathF.Tau * (i + turn) / SkyDirections);
            open += 1 / (1 + (slope * slope));
        }

        return MathF.Pow(open / SkyDirections, 1.4f);
    }

    /// <summary>How much of a broad sun clears the horizon.</summary>
    private static float SunShare(Surface surface, Vector2 point, Rng rng)
    {
        var bearing = MathF.Atan2(ToSun.Y, ToSun.X) + rng.Between("sun", -0.25f, 0.25f);
        var clearance = MathF.Asin(ToSun.Z) - MathF.Atan(Horizon(surface, point, bearing));
        return Noise.Ramp(-0.25f, 0.25f, clearance);
    }

    private static float Horizon(Surface surface, Vector2 point, float bearing)
    {
        var direction = new Vector2(MathF.Cos(bearing), MathF.Sin(bearing));
        var height = surface[point].Height;
        var slope = 0f;
        for (var distance = 0.7f; distance < Surface.Margin; distance *= 1.3f)
        {
            slope = Math.Max(slope, (surface[point + (direction * distance)].Height - height) / distance);
        }

        return slope;
    }
}
