using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>Interpolation by a cubic spline through six samples, which is about as sharp as Lanczos 3.</summary>
internal static class Spline36
{
    /// <summary>No sample is read that is further than this from the place.</summary>
    public const int Reach = 4;

    public const int Taps = 6;

    private const int PhaseBits = 6, Phases = 1 << PhaseBits;

    /// <summary>
    /// A place this near a pixel's middle takes that pixel as it is. Under a slight stretch many pixels are then
    /// copied, and keep their grain, which any filter would soften.
    /// </summary>
    private const double Snap = 0.15;

    private static readonly float[] Weights =
    [
        .. Enumerable.Range(0, Phases * Taps)
            .Select(i => Kernel(Math.Abs((i % Taps) - 2 - Snapped((double)(i / Taps) / Phases)))),
    ];

    /// <summary>Interpolates one pixel, whose channels fill the target's vectors.</summary>
    /// <param name="place">In pixels of a line, whose middles are at halves.</param>
    /// <param name="first">The pixel of that line with which <paramref name="line"/> starts.</param>
    /// <param name="stride">The vectors from one of its pixels to the next.</param>
    /// <param name="limits">Whether to stay within the six samples, lest a highlight in floats ring below zero.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Sample(
        ReadOnlySpan<Vector128<float>> line, int first, int stride, double place, bool limits,
        Span<Vector128<float>> target)
    {
        var fine = (int)Math.Floor(((place - 0.5) * Phases) + 0.5);
        var weights = Weights.AsSpan((fine & (Phases - 1)) * Taps, Taps);
        var at = ((fine >> PhaseBits) - 2 - first) * stride;
        var (a, b, c) = (Vector128.Create(weights[0]), Vector128.Create(weights[1]), Vector128.Create(weights[2]));
        var (d, e, f) = (Vector128.Create(weights[3]), Vector128.Create(weights[4]), Vector128.Create(weights[5]));

        // One slice checks the bounds of every load.
        ref var own = ref MemoryMarshal.GetReference(line.Slice(at, ((Taps - 1) * stride) + target.Length));
        nint step = stride;
        for (var i = 0; i < target.Length; i++, at++, own = ref Unsafe.Add(ref own, 1))
        {
            target[i] = (own * a) + (Unsafe.Add(ref own, step) * b) + (Unsafe.Add(ref own, 2 * step) * c)
                + ((Unsafe.Add(ref own, 3 * step) * d) + (Unsafe.Add(ref own, 4 * step) * e)
                    + (Unsafe.Add(ref own, 5 * step) * f));
            if (limits)
            {
                var (least, most) = (line[at], line[at]);
                for (var tap = 1; tap < Taps; tap++)
                {
                    var sample = line[at + (tap * stride)];
                    (least, most) = (Vector128.Min(least, sample), Vector128.Max(most, sample));
                }

                target[i] = Vector128.Clamp(target[i], least, most);
            }
        }
    }

    /// <summary>The weights of the six pixels around a place, and the first of those pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<float> WeightsAt(float place, out int first)
    {
        var fine = PortableLanes.Truncate(MathF.Floor(((place - 0.5f) * Phases) + 0.5f));
        first = (fine >> PhaseBits) - 2;
        return Weights.AsSpan((fine & (Phases - 1)) * Taps, Taps);
    }

    private static double Snapped(double phase) => Math.Clamp((phase - Snap) / (1 - (2 * Snap)), 0, 1);

    private static float Kernel(double distance)
    {
        var x = distance - Math.Floor(distance);
        return (float)(distance switch
        {
            < 1 => 1 + (x * (-3 + (x * (-453 + (247 * x)))) / 209),
            < 2 => x * (-156 + (x * (270 - (114 * x)))) / 209,
            _ => x * (26 + (x * (-45 + (19 * x)))) / 209,
        });
    }
}
