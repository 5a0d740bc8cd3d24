using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Coherent.Grid;

namespace TexCluster.Synthesis.Coherent.Rendering;

/// <summary>
/// The last vote, which reads the exemplar's own samples. A pixel lies between the middles of four cells. Where they
/// continue each other it is a plain copy; across a join it fades from one to the other.
/// </summary>
internal sealed class Painter(Image exemplar, PointGrid grid, PositionField field, Window window)
{
    /// <summary>The points around a window's pixels.</summary>
    public static Region Needs(PointGrid grid, Window window) =>
        new(Around(grid.X, window.X, window.Right), Around(grid.Y, window.Y, window.Bottom));

    /// <summary>Paints the window into the strip, starting at the strip's column <paramref name="left"/>.</summary>
    public void Paint(Image strip, int left)
    {
        switch (exemplar.Format.SampleType)
        {
            case SampleType.UInt8:
                Paint<byte>(strip, left, rounding: 0.5f);
                break;
            case SampleType.UInt16:
                Paint<ushort>(strip, left, rounding: 0.5f);
                break;
            default:
                Paint<float>(strip, left, rounding: 0);
                break;
        }
    }

    private static PointRange Around(GridAxis axis, int first, int end) =>
        PointRange.Between(axis.PointAt(first - (axis.Stride / 2)), axis.PointAt(end - 1 - (axis.Stride / 2)) + 1);

    /// <summary>The later cell's weight at a pixel, where two middles are <paramref name="gap"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Fade(int pixel, int gap) => Math.Clamp(0.5f + (Steep * (((pixel + 0.5f) / gap) - 0.5f)), 0, 1);

    private readonly float Steep = Tune.F("steep", 2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Paint<T>(Image strip, int left, float rounding)
        where T : unmanaged, INumberBase<T>
    {
        var xs = grid.X.PixelsOf(field.Region.Columns);
        var ys = grid.Y.PixelsOf(field.Region.Rows);
        var half = grid.X.Stride / 2;
        var channels = exemplar.Format.Channels;
        for (var j = 0; j + 1 < ys.Length; j++)
        {
            var upper = field.Row(j);
            var lower = field.Row(j + 1);
            var tall = ys[j + 1] - ys[j];
            var top = Math.Max(window.Y - ys[j] - half, 0);
            var bottom = Math.Min(window.Bottom - ys[j] - half, tall);
            for (var i = 0; i + 1 < xs.Length;)
            {
                // The four positions that the first pixel of this gap would be copied from.
                var wide = xs[i + 1] - xs[i];
                var a = upper[i] + Position.Step(half, half);
                var b = upper[i + 1] + Position.Step(half - wide, half);
                var c = lower[i] + Position.Step(half, half - tall);
                var d = lower[i + 1] + Position.Step(half - wide, half - tall);
                var agree = a == b && a == c && a == d;

                var end = i + 1;
                while (agree && end + 1 < xs.Length
                    && upper[end + 1] - upper[i] == xs[end + 1] - xs[i]
                    && lower[end + 1] - lower[i] == xs[end + 1] - xs[i])
                {
                    end++;
                }

                var first = Math.Max(window.X - xs[i] - half, 0);
                var count = Math.Min(window.Right - half, xs[end]) - xs[i] - first;
                for (var y = top; y < bottom; y++)
                {
                    var target = strip.Row<T>(ys[j] + half + y - window.Y)
                        .Slice((left + xs[i] + half + first - window.X) * channels, count * channels);
                    var step = Position.Step(first, y);
                    if (agree)
                    {
                        Source<T>(a + step, count).CopyTo(target);
                    }
                    else
                    {
                        Blend(
                            Source<T>(a + step, count), Source<T>(b + step, count),
                            Source<T>(c + step, count), Source<T>(d + step, count),
                            target, first, wide, Fade(y, tall), rounding);
                    }
                }

                i = end;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<T> Source<T>(int position, int count)
        where T : unmanaged => exemplar.Row<T>(Position.Y(position))
            .Slice(Position.X(position) * exemplar.Format.Channels, count * exemplar.Format.Channels);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Blend<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, ReadOnlySpan<T> c, ReadOnlySpan<T> d, Span<T> target, int first, int wide, float down, float rounding)
        where T : unmanaged, INumberBase<T>
    {
        var channels = exemplar.Format.Channels;
        for (int at = 0, x = first; at < target.Length; x++)
        {
            var across = Fade(x, wide);
            for (var end = at + channels; at < end; at++)
            {
                float pa = float.CreateTruncating(a[at]), pb = float.CreateTruncating(b[at]), pc = float.CreateTruncating(c[at]), pd = float.CreateTruncating(d[at]);
                var u = pa + ((pb - pa) * across);
                var l = pc + ((pd - pc) * across);
                target[at] = T.CreateTruncating(u + ((l - u) * down) + rounding);
            }
        }
    }
}
