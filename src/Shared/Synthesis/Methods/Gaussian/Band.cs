using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Gaussian;

/// <summary>
/// <see cref="Width"/> horizontal frequencies of every row of one channel. They cross the wire as 16-bit multiples of
/// a step for each frequency, which halves the traffic and errs by about 1/25,000 of the texture's contrast.
/// </summary>
/// <param name="Energy">The sum of squares that it adds to any column of the picture, on average.</param>
internal sealed record Band(float[] Steps, short[] Real, short[] Imaginary, double Energy)
{
    /// <summary>A cache line of floats, and a whole number of vectors of any width.</summary>
    public const int Width = 16;

    /// <summary>Whether a frequency is its own mirror, so that only its real part reaches the picture.</summary>
    public static bool IsReal(int frequency, int width) => 2 * frequency % width == 0;

    /// <param name="left">The first frequency.</param>
    /// <param name="width">That of the picture.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Band Of(float[] real, float[] imaginary, int left, int width)
    {
        var (steps, energy) = (new float[Width], 0.0);
        for (var lane = 0; lane < Width; lane += Vector<float>.Count)
        {
            Vector<float> peak = new(1e-30f), reals = default, imaginaries = default;
            for (var at = lane; at < real.Length; at += Width)
            {
                var (a, b) = (new Vector<float>(real, at), new Vector<float>(imaginary, at));
                peak = PortableLanes.Max(peak, PortableLanes.Max(Vector.Abs(a), Vector.Abs(b)));
                (reals, imaginaries) = (reals + (a * a), imaginaries + (b * b));
            }

            (peak / short.MaxValue).CopyTo(steps, lane);
            for (var k = 0; k < Vector<float>.Count; k++)
            {
                energy += IsReal(left + lane + k, width) ? reals[k] : 2.0 * (reals[k] + imaginaries[k]);
            }
        }

        return new Band(steps, Round(real, steps), Round(imaginary, steps), energy);
    }

    /// <summary>Writes the frequencies of one row, or as many as there is room for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadRow(int y, Span<float> real, Span<float> imaginary)
    {
        var reals = Real.AsSpan(y * Width, Math.Min(Width, real.Length));
        var imaginaries = Imaginary.AsSpan(y * Width, reals.Length);
        for (var u = 0; u < reals.Length; u++)
        {
            (real[u], imaginary[u]) = (reals[u] * Steps[u], imaginaries[u] * Steps[u]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static short[] Round(float[] values, float[] steps)
    {
        var rounded = GC.AllocateUninitializedArray<short>(values.Length);
        for (var at = 0; at < values.Length; at += Width)
        {
            Vector256.Narrow(Count(values, steps, at), Count(values, steps, at + (Width / 2))).CopyTo(rounded, at);
        }

        return rounded;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Count(float[] values, float[] steps, int at) => PortableLanes.Truncate(
        Vector256.Round(Vector256.Create(values, at) / Vector256.Create(steps, at % Width)));
}
