using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Models.Styling;

/// <summary>
/// A picture's large shapes and edges at every scale, and the texture's colour for each of its tones.
/// </summary>
/// <param name="Levels">
/// The finest first, each half the one before, down to one pixel. A pixel is two 16-bit fractions: its tone, and how
/// much of an edge it is.
/// </param>
internal sealed record Geometry(Image[] Levels, Ramp Ramp)
{
    /// <summary>Beyond the picture, its border continues.</summary>
    public (float Tone, float Edge) At(int level, int x, int y)
    {
        var image = Levels[Math.Min(level, Levels.Length - 1)];
        var row = image.Row<ushort>(Math.Clamp(y, 0, image.Height - 1));
        var at = 2 * Math.Clamp(x, 0, image.Width - 1);
        return (row[at] / (float)ushort.MaxValue, row[at + 1] / (float)ushort.MaxValue);
    }

    /// <summary>A level at a pixel of the picture, between the middles of the four of its own around it.</summary>
    public (float Tone, float Edge) Between(int level, int x, int y)
    {
        if (level == 0)
        {
            return At(0, x, y);
        }

        var side = 1 << level;
        (x, y) = (x - (side / 2), y - (side / 2));
        var (left, top) = (x >> level, y >> level);
        var (across, down) = (((x & (side - 1)) + 0.5f) / side, ((y & (side - 1)) + 0.5f) / side);
        return Mix(
            Mix(At(level, left, top), At(level, left + 1, top), across),
            Mix(At(level, left, top + 1), At(level, left + 1, top + 1), across),
            down);
    }

    private static (float, float) Mix((float Tone, float Edge) a, (float Tone, float Edge) b, float weight) =>
        (a.Tone + (weight * (b.Tone - a.Tone)), a.Edge + (weight * (b.Edge - a.Edge)));
}
