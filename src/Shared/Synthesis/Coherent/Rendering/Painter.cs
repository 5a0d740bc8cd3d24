using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Coherent.Grid;

namespace TexCluster.Synthesis.Coherent.Rendering;

/// <summary>
/// The last vote, which reads the exemplar's own samples. Each pixel lies in a gap between the middles of four cells.
/// Where those continue each other it is a plain copy; across a join it fades from one to the other.
/// </summary>
/// <param name="field">The finest level, on exactly the region that <see cref="Needs"/> gives.</param>
internal sealed class Painter(Image exemplar, PointGrid grid, PositionField field, Window window)
{
    /// <summary>The points around a window's pixels.</summary>
    public static Region Needs(PointGrid grid, Window window) =>
        new(Around(grid.X, window.X, window.Right), Around(grid.Y, window.Y, window.Bottom));

    /// <summary>Paints the window into the strip, starting at the strip's column <paramref name="left"/>.</summary>
    public void Paint(Image strip, int left)
    {
        var columns = Middles(grid.X, field.Region.Columns, window.X);
        var rows = Middles(grid.Y, field.Region.Rows, window.Y);
        for (var row = 0; row + 1 < rows.Length; row++)
        {
            var gap = new Gap(rows[row], rows[row + 1], window.Height);
            switch (exemplar.Format.SampleType)
            {
                case SampleType.UInt8:
                    PaintBetweenRows<byte>(row, gap, columns, strip, left);
                    break;
                case SampleType.UInt16:
                    PaintBetweenRows<ushort>(row, gap, columns, strip, left);
                    break;
                default:
                    PaintBetweenRows<float>(row, gap, columns, strip, left);
                    break;
            }
        }
    }

    private static PointRange Around(GridAxis axis, int first, int end) =>
        PointRange.Between(axis.PointAt(first - (axis.Stride / 2)), axis.PointAt(end - 1 - (axis.Stride / 2)) + 1);

    /// <summary>The first pixel past the middle of each cell, counted from the window's edge.</summary>
    private static int[] Middles(GridAxis axis, PointRange points, int edge) =>
        Array.ConvertAll(axis.PixelsOf(points), pixel => pixel + (axis.Stride / 2) - edge);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PaintBetweenRows<T>(int row, Gap down, int[] columns, Image strip, int left)
        where T : unmanaged, INumberBase<T>
    {
        var upper = field.Row(row);
        var lower = field.Row(row + 1);
        var channels = exemplar.Format.Channels;

        // A position less its cell's place is the same for all cells that continue each other.
        var upperPlace = Position.Step(0, down.Start) - Position.Step(grid.X.Stride / 2, grid.Y.Stride / 2);
        var lowerPlace = upperPlace + Position.Step(0, down.End - down.Start);
        for (int first = 0, last = 1; last < columns.Length; first = last++)
        {
            var a = upper[first] - columns[first] - upperPlace;
            var b = upper[last] - columns[last] - upperPlace;
            var c = lower[first] - columns[first] - lowerPlace;
            var d = lower[last] - columns[last] - lowerPlace;
            var agree = a == b && a == c && a == d;
            while (agree && last + 1 < columns.Length
                && upper[last + 1] - columns[last + 1] - upperPlace == a
                && lower[last + 1] - columns[last + 1] - lowerPlace == a)
            {
                last++;
            }

            var across = new Gap(columns[first], columns[last], window.Width);
            for (var y = down.FirstShown; y < down.EndShown; y++)
            {
                var target =
                    strip.Row<T>(y)[((left + across.FirstShown) * channels)..((left + across.EndShown) * channels)];
                var here = Position.Step(across.FirstShown, y);
                if (agree)
                {
                    Source<T>(a + here)[..target.Length].CopyTo(target);
                    continue;
                }

                var corners = new Corners<T>(
                    Source<T>(a + here), Source<T>(b + here), Source<T>(c + here), Source<T>(d + here));
                for (var x = across.FirstShown; x < across.EndShown; x++)
                {
                    var at = (x - across.FirstShown) * channels;
                    corners.Blend(at, across.Fade(x), down.Fade(y), exemplar.Format, target);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<T> Source<T>(int position)
        where T : unmanaged =>
        exemplar.Row<T>(Position.Y(position))[(Position.X(position) * exemplar.Format.Channels)..];

    /// <summary>
    /// The pixels from one middle to a later one, along an axis on which the window shows 0 to a limit.
    /// </summary>
    private readonly record struct Gap(int Start, int End, int Limit)
    {
        public int FirstShown => Math.Max(Start, 0);

        public int EndShown => Math.Min(End, Limit);

        /// <summary>The later cell's weight at a pixel.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public float Fade(int pixel) => (pixel - Start + 0.5f) / (End - Start);
    }
}
