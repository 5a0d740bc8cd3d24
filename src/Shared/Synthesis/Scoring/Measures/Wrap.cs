using TexCluster.Imaging.Pixels;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Scoring.Measures;

/// <summary>
/// Compares the step where a texture wraps with the steps along like lines inside it. Their mean would not do: a JPEG
/// sample has a step at every eighth line and a wall at every joint, and the wrap may fall on one.
/// </summary>
internal static class Wrap
{
    private const int Lines = 96, Points = 320;

    /// <summary>The share of inner lines that may be stronger than the one compared with.</summary>
    private const double Strongest = 0.03;

    /// <returns>The worse direction's step over that of the strong inner lines. Null for a flat image.</returns>
    public static double? Seam(Image image, Rng rng) =>
        new[] { Ratio(image, isDown: false, rng), Ratio(image, isDown: true, rng) }.Max();

    private static double? Ratio(Image image, bool isDown, Rng rng)
    {
        var (across, along) = isDown ? (image.Height, image.Width) : (image.Width, image.Height);
        var points = Spread(along, Points, rng.For("along"));
        Levels Line(int at) => Levels.Gather(
            image, Array.ConvertAll(points, point => isDown ? (point, at) : (at, point)), image.Format.ColourChannels);

        var inner = Array.ConvertAll(Spread(across - 1, Lines, rng), at => Steps.MeanSquare(Line(at), Line(at + 1)));
        Array.Sort(inner);
        var wrap = Steps.MeanSquare(Line(0), Line(across - 1));
        var strong = inner is [] ? 0 : inner[^(1 + (int)(Strongest * inner.Length))];
        return strong > 0 ? Math.Sqrt(wrap / strong) : null;
    }

    /// <summary>All the places, or one at random from each of so many equal spans.</summary>
    private static int[] Spread(int length, int count, Rng rng) => length <= count
        ? [.. Enumerable.Range(0, length)]
        : [.. Enumerable.Range(0, count)
            .Select(i => Math.Min(length - 1, (int)((i + rng.Uniform(i)) * length / count)))];
}
