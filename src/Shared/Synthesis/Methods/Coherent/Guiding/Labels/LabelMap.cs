using System.Numerics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Methods.Coherent.Grid;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Labels;

/// <summary>Labels, stretched over the exemplar or the canvas. Positions are in pixels of that.</summary>
/// <param name="Labels">A byte a pixel.</param>
/// <param name="Codes">The features of each label.</param>
/// <param name="Wraps">Whether it repeats beyond its size. If not, its border continues.</param>
internal sealed record LabelMap(Image Labels, uint[] Codes, Size Size, bool Wraps)
{
    /// <summary>
    /// How far a border is felt, in pixels of the correspondence map: a quarter to a third of a piece.
    /// </summary>
    private const int Reach = 4;

    /// <summary>A label on less of the map than this may be only noise.</summary>
    public const double Speck = 0.001;

    private double Stretch => Math.Min((double)Size.Width / Labels.Width, (double)Size.Height / Labels.Height);

    /// <summary>The label with the most weight among the four pixels around, so stretching makes no steps.</summary>
    public byte At(int x, int y) => Vote(Around(x, Size.Width, Labels.Width), Around(y, Size.Height, Labels.Height));

    /// <summary>
    /// The mean of two blurs of the labels' codes. The narrow one places a border. The wide one tells how far off a
    /// border is, and what lies beyond it, so that borders come from borders and insides from insides.
    /// </summary>
    public Image Correspondence(Window area, int shift)
    {
        var map = CorrespondenceMaps.Covering(area.Size, shift);
        var (sums, pitch) = (SummedCodes(area, map.Size, shift), map.Width + (2 * Reach) + 1);
        Vector4 Mean(int middle, int reach)
        {
            var (first, side) = (middle - (reach * (pitch + 1)), (2 * reach) + 1);
            var sum = sums[first + (side * (pitch + 1))] - sums[first + (side * pitch)]
                - sums[first + side] + sums[first];
            return new Vector4((ushort)sum, (ushort)(sum >> 16), (ushort)(sum >> 32), sum >> 48) / (side * side);
        }

        for (var y = 0; y < map.Height; y++)
        {
            var row = map.Row<uint>(y);
            for (var x = 0; x < row.Length; x++)
            {
                var middle = ((y + Reach) * pitch) + x + Reach;
                row[x] = Quad.Pack((Mean(middle, 1) + Mean(middle, Reach)) * 0.5f);
            }
        }

        return map;
    }

    /// <summary>For each label, up to so many of its places, spread evenly over it.</summary>
    public Place[][] Sample(int most)
    {
        var (counts, seen) = (new long[Codes.Length], new long[Codes.Length]);
        for (var y = 0; y < Labels.Height; y++)
        {
            foreach (var label in Labels.Row(y))
            {
                counts[label]++;
            }
        }

        var places = Array.ConvertAll(counts, count => new Place[Math.Min(count, most)]);
        for (var y = 0; y < Labels.Height; y++)
        {
            var row = Labels.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                places[row[x]][seen[row[x]]++ * places[row[x]].Length / counts[row[x]]] = new Place(
                    ((2 * x) + 1) * Size.Width / (2 * Labels.Width), ((2 * y) + 1) * Size.Height / (2 * Labels.Height));
            }
        }

        return places;
    }

    /// <summary>
    /// The mean width of the regions of the label that has the thinnest: twice their area over their outline.
    /// </summary>
    public double Thinnest()
    {
        var (areas, outlines) = (new long[Codes.Length], new long[Codes.Length]);
        for (var y = 0; y < Labels.Height; y++)
        {
            var row = Labels.Row(y);
            var upper = Labels.Row(Math.Max(0, y - 1));
            for (var x = 0; x < row.Length; x++)
            {
                var other = row[x] == upper[x] ? row[Math.Max(0, x - 1)] : upper[x];
                areas[row[x]]++;
                outlines[row[x]] += other == row[x] ? 0 : 1;
                outlines[other] += other == row[x] ? 0 : 1;
            }
        }

        return Stretch * areas.Zip(outlines, (area, outline) =>
            area > Speck * Labels.Size.Area ? 2.0 * area / Math.Max(1, outline) : double.PositiveInfinity).Min();
    }

    /// <summary>For each label, about the side of the largest square that lies in it.</summary>
    public int[] Widths()
    {
        var widths = new int[Codes.Length];
        var (above, here) = (new int[Labels.Width], new int[Labels.Width]);
        for (var y = 0; y < Labels.Height; y++, (above, here) = (here, above))
        {
            var row = Labels.Row(y);
            var upper = Labels.Row(Math.Max(0, y - 1));
            for (var x = 0; x < row.Length; x++)
            {
                var grows = x > 0 && row[x] == row[x - 1] && row[x] == upper[x] && row[x] == upper[x - 1];
                here[x] = 1 + (grows ? Math.Min(here[x - 1], Math.Min(above[x], above[x - 1])) : 0);
                widths[row[x]] = Math.Max(widths[row[x]], here[x]);
            }
        }

        return Array.ConvertAll(widths, width => (int)(width * Stretch));
    }

    /// <summary>
    /// A summed-area table with four 16-bit sums in a word. They overflow into each other, but the sum of a small box
    /// comes out right.
    /// </summary>
    private ulong[] SummedCodes(Window area, Size map, int shift)
    {
        var (pitch, rows, half) = (map.Width + (2 * Reach) + 1, map.Height + (2 * Reach) + 1, (1 << shift) / 2);
        var (sums, columns) = (new ulong[pitch * rows], new Pair[pitch]);
        for (var x = 1; x < pitch; x++)
        {
            columns[x] = Around(area.X + ((x - 1 - Reach) << shift) + half, Size.Width, Labels.Width);
        }

        for (var y = 1; y < rows; y++)
        {
            var (down, line) = (Around(area.Y + ((y - 1 - Reach) << shift) + half, Size.Height, Labels.Height), 0UL);
            for (var x = 1; x < pitch; x++)
            {
                ulong code = Codes[Vote(columns[x], down)];
                line += (code & 0xFF) | ((code & 0xFF00) << 8) | ((code & 0xFF0000) << 16) | ((code >> 24) << 48);
                sums[(y * pitch) + x] = sums[((y - 1) * pitch) + x] + line;
            }
        }

        return sums;
    }

    private byte Vote(Pair across, Pair down)
    {
        var upper = Labels.Row(down.First);
        var lower = Labels.Row(down.Second);
        var (a, b, c, d) = (upper[across.First], upper[across.Second], lower[across.First], lower[across.Second]);
        if (a == b && a == c && a == d)
        {
            return a;
        }

        var (best, most) = (a, 0f);
        foreach (var label in (ReadOnlySpan<byte>)[a, b, c, d])
        {
            var above = (a == label ? 1 - across.Weight : 0) + (b == label ? across.Weight : 0);
            var below = (c == label ? 1 - across.Weight : 0) + (d == label ? across.Weight : 0);
            var weight = above + (down.Weight * (below - above));
            (best, most) = weight > most ? (label, weight) : (best, most);
        }

        return best;
    }

    private Pair Around(int pixel, int length, int count)
    {
        var inside = Wraps ? (((long)pixel % length) + length) % length : Math.Clamp(pixel, 0, length - 1);

        // Counted from the middle of the label before the first.
        var (second, rest) = Math.DivRem((((2 * inside) + 1) * count) + length, 2L * length);
        var weight = rest / (2f * length);
        return Wraps
            ? new Pair((int)(second + count - 1) % count, (int)second % count, weight)
            : new Pair(Math.Max(0, (int)second - 1), Math.Min(count - 1, (int)second), weight);
    }

    /// <summary>The two labels along an axis that a pixel lies between, and the weight of the second.</summary>
    private readonly record struct Pair(int First, int Second, float Weight);
}
