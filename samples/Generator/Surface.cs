using System.Numerics;

namespace TexCluster.Samples;

/// <summary>One point of a surface.</summary>
/// <param name="Height">Towards the camera, in pixels of the final picture.</param>
/// <param name="Albedo">In linear light.</param>
/// <param name="Gloss">The strength of its highlight, from 0 to 1.</param>
internal readonly record struct Texel(float Height, Vector3 Albedo, float Gloss = 0);

/// <summary>A height field under the picture and a margin around it. Points are in pixels of the picture.</summary>
internal sealed class Surface
{
    public const int PictureSide = 256;

    /// <summary>Room for what casts shadows into the picture.</summary>
    public const int Margin = 24;

    public const int Extent = PictureSide + (2 * Margin);

    /// <summary>Texels along one pixel, which the camera averages.</summary>
    public const int Density = 3;

    private const int Side = Extent * Density;

    private readonly Texel[] texels = new Texel[Side * Side];

    public Surface(Func<Vector2, Texel> material)
    {
        foreach (var point in Around(new Vector2(Extent / 2), Extent))
        {
            this[point] = material(point);
        }
    }

    public ref Texel this[Vector2 point] => ref texels[(Cell(point.Y) * Side) + Cell(point.X)];

    /// <summary>The centres of the texels in a square.</summary>
    public static IEnumerable<Vector2> Around(Vector2 centre, float reach)
    {
        for (var y = Cell(centre.Y - reach); y <= Cell(centre.Y + reach); y++)
        {
            for (var x = Cell(centre.X - reach); x <= Cell(centre.X + reach); x++)
            {
                yield return new Vector2(x + 0.5f, y + 0.5f) / Density;
            }
        }
    }

    public Vector3 Normal(Vector2 point)
    {
        const float step = 1f / Density;
        var across = this[point - new Vector2(step, 0)].Height - this[point + new Vector2(step, 0)].Height;
        var down = this[point - new Vector2(0, step)].Height - this[point + new Vector2(0, step)].Height;
        return Vector3.Normalize(new Vector3(across, down, 2 * step));
    }

    private static int Cell(float position) => Math.Clamp((int)(position * Density), 0, Side - 1);
}
