using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent.Elements;

/// <summary>
/// Paving without courses, which tiles. Its channels and tones are those of a <see cref="DrawnWall"/>.
/// </summary>
internal sealed class DrawnPaving
{
    private const int Side = DrawnWall.Side, HalfJoint = 2;

    private readonly int[] elements = new int[Side * Side];

    private DrawnPaving(Func<int, int, int> label)
    {
        var labels = Enumerable.Range(0, Side * Side).Select(at => label(at % Side, at / Side)).ToArray();
        var numbers = labels.Distinct().Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var steps = Enumerable.Range(-HalfJoint, (2 * HalfJoint) + 1).ToArray();
        for (var at = 0; at < elements.Length; at++)
        {
            var (x, y) = ((at % Side) + Side, (at / Side) + Side);
            var isFace = steps.All(dy => steps.All(dx => (dx * dx) + (dy * dy) > HalfJoint * HalfJoint
                || labels[((y + dy) % Side * Side) + ((x + dx) % Side)] == labels[at]));
            elements[at] = isFace ? numbers[labels[at]] : -1;
        }

        Areas = [.. Enumerable.Range(0, numbers.Count).Select(number => elements.Count(element => element == number))];
    }

    /// <summary>The Voronoi cells of 36 jittered points.</summary>
    public static DrawnPaving Cobbles { get; } = Voronoi();

    /// <summary>48 bricks of 60 by 20 pixels.</summary>
    public static DrawnPaving Herringbone { get; } = new((x, y) =>
    {
        var (column, row) = (x / 20, y / 20);
        var step = (column - row + 12) % 6;
        return step < 3 ? ((column - step + 12) % 12 * 12) + row : 144 + (column * 12) + ((row + step + 7) % 12);
    });

    /// <summary>Of each element's face.</summary>
    public int[] Areas { get; }

    public static DrawnPaving Named(string name) => (DrawnPaving)typeof(DrawnPaving).GetProperty(name).GetValue(null);

    public int ElementAt(int x, int y) => elements[(y * Side) + x];

    public Image Draw(SampleType type = SampleType.UInt8) =>
        Textures.Draw(new Size(Side, Side), new PixelFormat(2, type), (x, y, channel) =>
            ElementAt(x, y) is >= 0 and var element ? channel == 0 ? (60 + (4 * element)) / 255f : 0.8f : 0.05f);

    private static DrawnPaving Voronoi()
    {
        var random = new Random(3);
        var points = Enumerable.Range(0, 36).Select(at =>
            (X: (at % 6 * 40) + (at / 6 % 2 * 20) + random.Next(30), Y: (at / 6 * 40) + random.Next(30))).ToArray();
        return new DrawnPaving((x, y) => Enumerable.Range(0, points.Length).MinBy(at => double.Hypot(
            Math.IEEERemainder(x - points[at].X, Side), Math.IEEERemainder(y - points[at].Y, Side))));
    }
}
