using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent.Elements;

/// <summary>
/// A wall that tiles, whose every element is known. Its first channel is a tone that names the element, and its second
/// is the height. Joints are 4 pixels wide, and the wall is shifted so that elements cross its edges.
/// </summary>
/// <param name="Lengths">For each course, its first joint's place and then its elements' lengths.</param>
internal sealed record DrawnWall(int[] Heights, int[][] Lengths)
{
    public const int Side = 240, Joint = 4;

    private const int Shift = 9, FirstTone = 60, ToneStep = 4;

    public static DrawnWall Running { get; } = Repeating([20, 40, 40, 40, 40, 40, 40], [0, 40, 40, 40, 40, 40, 40]);

    public static DrawnWall Stacked { get; } = Repeating([0, 40, 40, 40, 40, 40, 40], [0, 40, 40, 40, 40, 40, 40]);

    public static DrawnWall English { get; } = Repeating([15, 30, 30, 30, 30, 30, 30, 30, 30], [0, 60, 60, 60, 60]);

    public static DrawnWall Ashlar { get; } = new(
        [24, 36, 36, 24, 36, 24, 24, 36],
        [
            [5, 50, 38, 62, 44, 46], [28, 41, 66, 35, 52, 46], [10, 39, 70, 47, 33, 51], [30, 58, 45, 37, 64, 36],
            [12, 55, 43, 48, 60, 34], [35, 49, 42, 57, 53, 39], [18, 40, 56, 43, 61, 40], [36, 45, 50, 38, 54, 53],
        ]);

    public static DrawnWall Boards { get; } = new([40, 34, 46, 38, 44, 38], [[0], [0], [0], [0], [0], [0]]);

    public static DrawnWall Named(string name) => (DrawnWall)typeof(DrawnWall).GetProperty(name).GetValue(null);

    /// <summary>From joint to joint, in the order of their tones.</summary>
    public Size[] Elements => [.. Lengths.SelectMany((row, y) => row.Skip(1).Select(x => new Size(x, Heights[y])))];

    public static int ElementOf(float tone) => (int)Math.Round(((tone * 255) - FirstTone) / ToneStep);

    public static Exemplar Material(Image image)
    {
        var grey = image.Format with { Channels = 1 };
        Map[] maps =
            [new("c.png", MapRole.Colour, grey, ImageFormat.Png), new("h.png", MapRole.Height, grey, ImageFormat.Png)];
        return new Exemplar("wall", image) { Maps = new MapSet(maps, IsFolder: true) };
    }

    public Image Draw(bool upright = false, SampleType type = SampleType.UInt8, int channels = 2) =>
        Textures.Draw(new Size(Side, Side), new PixelFormat(channels, type), (x, y, channel) =>
            (upright ? ElementAt(y, x) : ElementAt(x, y)) is >= 0 and var element
                ? channel == 0 ? (FirstTone + (ToneStep * element)) / 255f : 0.8f
                : 0.05f);

    private static DrawnWall Repeating(int[] even, int[] odd) =>
        new([.. Enumerable.Repeat(30, 8)], [.. Enumerable.Range(0, 8).Select(row => row % 2 == 0 ? even : odd)]);

    private int ElementAt(int x, int y)
    {
        var (row, down) = Locate(Heights, (y + Shift) % Side);
        if (Lengths[row].Length == 1)
        {
            return down < Joint ? -1 : row;
        }

        var (column, along) = Locate(Lengths[row][1..], (x + Shift + Side - Lengths[row][0]) % Side);
        return down < Joint || along < Joint ? -1 : Lengths.Take(row).Sum(above => above.Length - 1) + column;
    }

    private static (int Index, int Inside) Locate(int[] sides, int place)
    {
        var index = 0;
        while (place >= sides[index])
        {
            place -= sides[index++];
        }

        return (index, place);
    }
}
