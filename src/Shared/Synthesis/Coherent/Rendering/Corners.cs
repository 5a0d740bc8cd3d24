using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Coherent.Rendering;

/// <summary>What the four cells around a join would each put along one row of it.</summary>
internal readonly ref struct Corners<T>(
    ReadOnlySpan<T> upperLeft, ReadOnlySpan<T> upperRight, ReadOnlySpan<T> lowerLeft, ReadOnlySpan<T> lowerRight)
    where T : unmanaged, INumberBase<T>
{
    private readonly ReadOnlySpan<T> a = upperLeft, b = upperRight, c = lowerLeft, d = lowerRight;

    /// <summary>Blends the pixel whose first sample is <paramref name="at"/>.</summary>
    /// <param name="right">The weight of the right-hand cells.</param>
    /// <param name="down">The weight of the lower cells.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Blend(int at, float right, float down, PixelFormat format, Span<T> target)
    {
        var (wb, wc, wd) = (right * (1 - down), (1 - right) * down, right * down);
        var colours = at + format.ColourChannels;
        if (format.HasAlpha)
        {
            // Colour counts as much as it shows, or what hides under transparent pixels would bleed out.
            var alpha = Mix(colours, wb, wc, wd);
            target[colours] = Store(alpha);
            if (alpha > 0)
            {
                wb = wb * Load(b[colours]) / alpha;
                wc = wc * Load(c[colours]) / alpha;
                wd = wd * Load(d[colours]) / alpha;
            }
        }

        for (; at < colours; at++)
        {
            target[at] = Store(Mix(at, wb, wc, wd));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Load(T sample) => float.CreateTruncating(sample);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Store(float value) => typeof(T) == typeof(float)
        ? T.CreateTruncating(value)
        : T.CreateSaturating(float.ConvertToIntegerNative<int>(value + 0.5f));

    /// <summary>Written as steps from one corner, so that equal samples give exactly that sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Mix(int at, float wb, float wc, float wd)
    {
        var origin = Load(a[at]);
        return origin + (wb * (Load(b[at]) - origin)) + (wc * (Load(c[at]) - origin)) + (wd * (Load(d[at]) - origin));
    }
}
