using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Pyramids;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>
/// What moving one frame's coefficients adds to the image's spectra. It is most of what a cluster carries, so it has 16
/// bits: the error is 1/65,000 of one iteration's largest move, which the next corrects.
/// </summary>
/// <param name="Bands">For each channel, in multiples of <paramref name="Step"/>.</param>
internal sealed record FrameMove(int Frame, float Step, short[] Bands)
{
    /// <param name="moves">A plane for each channel.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FrameMove Of(int frame, Points moves, FrameFilter filter)
    {
        // Rounded up to whole pairs of vectors, with zeros at the end.
        var (length, pair) = (moves.Count * filter.BandLength, Vector<short>.Count);
        var rented = ArrayPool<float>.Shared.Rent(length + pair);
        var exact = MemoryMarshal.Cast<float, Vector<float>>(rented.AsSpan(0, (length + pair - 1) / pair * pair));
        rented.AsSpan(length, pair).Clear();
        for (var channel = 0; channel < moves.Count; channel++)
        {
            filter.Synthesize(moves[channel], rented.AsSpan(channel * filter.BandLength, filter.BandLength));
        }

        var largest = Largest(exact);
        var (bands, perStep) = (GC.AllocateUninitializedArray<short>(length), short.MaxValue / largest);
        Span<short> last = stackalloc short[pair];
        for (var at = 0; at < length; at += pair)
        {
            var low = PortableLanes.Truncate(Vector.Round(exact[2 * (at / pair)] * perStep));
            var high = PortableLanes.Truncate(Vector.Round(exact[(2 * (at / pair)) + 1] * perStep));
            Vector.Narrow(low, high).CopyTo(at + pair <= length ? bands.AsSpan(at) : last);
        }

        last[..(length % pair)].CopyTo(bands.AsSpan(length - (length % pair)));
        ArrayPool<float>.Shared.Return(rented);
        return new FrameMove(frame, largest / short.MaxValue, bands);
    }

    public void AddTo(Points spectra, SteerablePyramid pyramid)
    {
        var filter = pyramid[Frame];
        for (var channel = 0; channel < spectra.Count; channel++)
        {
            filter.Add<short>(Bands.AsSpan(channel * filter.BandLength, filter.BandLength), Step, spectra[channel]);
        }
    }

    /// <summary>Never zero, so that it can be divided by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Largest(ReadOnlySpan<Vector<float>> values)
    {
        var (lanes, largest) = (Vector<float>.Zero, 1e-20f);
        foreach (var part in values)
        {
            lanes = PortableLanes.Max(lanes, Vector.Abs(part));
        }

        for (var lane = 0; lane < Vector<float>.Count; lane++)
        {
            largest = Math.Max(largest, lanes[lane]);
        }

        return largest;
    }
}
