using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>
/// Stretches each element over its cell, first across and then along, with the same weights for every channel. It works
/// on small tiles, in which x runs along the courses and y across them.
/// </summary>
internal sealed class WallPainter(Courses courses, Image exemplar, Wall wall) : IElementPainter
{
    private const int TileSide = 128;

    /// <summary>More than rounding, so a joint on a pixel's middle falls to the same side in every period.</summary>
    private const double Slack = 1e-5;

    private readonly int vectors = PixelVectors.CountFor(exemplar.Format);
    private readonly bool isFloat = exemplar.Format.SampleType == SampleType.Float32;

    private Vector128<float>[] patch = [], line = [];
    private BedColumn[] beds = [];

    public Image Paint(Window window, CancellationToken cancellation)
    {
        var image = new Image(window.Size, exemplar.Format);
        var turned = courses.IsUpright ? new Window(window.Y, window.X, window.Height, window.Width) : window;
        var sums = new Vector128<float>[TileSide * TileSide * vectors];
        for (var y = turned.Y; y < turned.Bottom; y += TileSide)
        {
            for (var x = turned.X; x < turned.Right; x += TileSide)
            {
                cancellation.ThrowIfCancellationRequested();
                var tile = new Window(x, y, TileSide, TileSide).Within(turned);
                Array.Clear(sums);
                for (var row = wall.Rows.At(y - courses.Fade); wall.Rows[row].Top - courses.Fade < tile.Bottom; row++)
                {
                    foreach (var cell in wall.Cells(row, tile.X, tile.Right))
                    {
                        Add(wall.Rows[row], cell, tile, sums);
                    }
                }

                PixelVectors.Write(sums, tile with { X = x - turned.X, Y = y - turned.Y }, courses.IsUpright, image);
            }
        }

        return image;
    }

    public Owner[] Owners(Window window)
    {
        var owners = new Owner[window.Size.Area];
        var turned = courses.IsUpright ? new Window(window.Y, window.X, window.Height, window.Width) : window;
        var (along, across) = courses.IsUpright ? (window.Width, 1) : (1, window.Width);
        for (var number = wall.Rows.At(turned.Y); wall.Rows[number].Top < turned.Bottom; number++)
        {
            var row = wall.Rows[number];
            var (top, bottom) = Covered(row.Top, row.Bottom, turned.Y, turned.Height);
            foreach (var cell in wall.Cells(number, turned.X, turned.Right))
            {
                var (left, right) = Covered(cell.Left, cell.Right, turned.X, turned.Width);
                var owner = wall.OwnerOf(number, cell);
                for (var y = top; y < bottom; y++)
                {
                    for (var x = left; x < right; x++)
                    {
                        owners[(y * across) + (x * along)] = owner;
                    }
                }
            }
        }

        return owners;
    }

    /// <summary>As <see cref="Between"/>, counted from the range's start, and leaving no pixel out.</summary>
    private static (int First, int End) Covered(double from, double to, int first, int count) => (
        (int)Math.Max(0, Math.Ceiling(from - 0.5 - Slack) - first),
        (int)Math.Min(count, Math.Ceiling(to - 0.5 - Slack) - first));

    /// <summary>The pixels of a range whose middles lie between two places.</summary>
    private static (int First, int End) Between(double from, double to, int first, int end) =>
        ((int)Math.Max(first, Math.Floor(from + 0.5)), (int)Math.Min(end, Math.Ceiling(to - 0.5)));

    /// <summary>A ramp at each end, which sums to 1 with the neighbour's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Weight(double place, double from, double to, double fade)
    {
        var inside = place - from < to - place ? place - from : to - place;
        return inside >= fade ? 1 : (float)((inside + fade) / (2 * fade));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Row row, Cell cell, Window tile, Span<Vector128<float>> sums)
    {
        var (left, right) = Between(cell.Left - cell.Fade, cell.Right + cell.Fade, tile.X, tile.Right);
        var (top, bottom) = Between(row.Top - courses.Fade, row.Bottom + courses.Fade, tile.Y, tile.Bottom);
        if (left >= right || top >= bottom)
        {
            return;
        }

        var (element, perPixel) = (cell.Element, 1 / (cell.Right - cell.Left));
        var source = Fetch(element, (Share(left), Share(right - 1)), (Depth(top), Depth(bottom - 1)));
        var floats = MemoryMarshal.Cast<Vector128<float>, float>(line.AsSpan());
        Span<Vector128<float>> pixel = stackalloc Vector128<float>[vectors];
        for (var y = top; y < bottom; y++)
        {
            var depth = Depth(y);
            for (var x = 0; x < source.Width; x++)
            {
                ref readonly var bed = ref beds[x];
                Spline36.Sample(
                    patch.AsSpan(x * vectors), source.Y, source.Width * vectors,
                    bed.PlaceAt(depth, courses.Fade), isFloat, line.AsSpan(x * vectors, vectors));
                if (courses.HeightChannel >= 0)
                {
                    floats[(x * vectors * Vector128<float>.Count) + courses.HeightChannel] -= bed.LevelAt(depth);
                }
            }

            var (start, end) = (element.Left.At(depth), element.Right.At(depth));
            var across = Weight(y + 0.5, row.Top, row.Bottom, courses.Fade);
            var target = sums[((((y - tile.Y) * tile.Width) + left - tile.X) * vectors)..];
            for (int x = left, at = 0; x < right; x++)
            {
                Spline36.Sample(line, source.X, vectors, start + (Share(x) * (end - start)), isFloat, pixel);
                var weight = across * Weight(x + 0.5, cell.Left, cell.Right, cell.Fade);
                foreach (var part in pixel)
                {
                    target[at++] += part * weight;
                }
            }
        }

        double Share(int x) => (x + 0.5 - cell.Left) * perPixel;

        double Depth(int y) => (y + 0.5 - row.Top) / (row.Bottom - row.Top);
    }

    /// <summary>Loads what a part of an element needs: its pixels, and its bed joints in each column.</summary>
    /// <param name="shares">The part's ends, as shares of the element's length.</param>
    /// <param name="depths">The same of its height.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Window Fetch(Element element, (double First, double Last) shares, (double First, double Last) depths)
    {
        var (first, end) = Span(
            Along(shares.First, depths.First), Along(shares.First, depths.Last),
            Along(shares.Last, depths.First), Along(shares.Last, depths.Last));
        Reserve(ref beds, end - first);
        BedColumn.Fill(courses, element, first, beds.AsSpan(0, end - first));
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var bed in beds.AsSpan(0, end - first))
        {
            var (low, high) = bed.Between(depths.First, depths.Last);
            (least, most) = (Math.Min(least, low), Math.Max(most, high));
        }

        var (top, bottom) = Span(least, most, least, most);
        var source = new Window(first, top, end - first, bottom - top);
        Reserve(ref line, source.Width * vectors);
        Reserve(ref patch, source.Width * source.Height * vectors);
        PixelVectors.Read(exemplar, courses, source, patch);
        return source;

        double Along(double share, double depth) =>
            element.Left.At(depth) + (share * (element.Right.At(depth) - element.Left.At(depth)));
    }

    private static (int First, int End) Span(double a, double b, double c, double d) => (
        (int)Math.Floor(Math.Min(Math.Min(a, b), Math.Min(c, d))) - Spline36.Reach,
        (int)Math.Ceiling(Math.Max(Math.Max(a, b), Math.Max(c, d))) + Spline36.Reach);

    private static void Reserve<T>(ref T[] buffer, int count) =>
        buffer = buffer.Length < count ? new T[count + (count / 4)] : buffer;
}
