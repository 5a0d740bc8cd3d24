using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Styling;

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
}
