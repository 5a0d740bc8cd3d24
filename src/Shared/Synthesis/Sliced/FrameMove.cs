using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pyramids;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Sliced;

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
        var exact = new float[moves.Count * filter.BandLength];
        for (var channel = 0; channel < moves.Count; channel++)
        {
            filter.Synthesize(moves[channel], exact.AsSpan(channel * filter.BandLength, filter.BandLength));
        }

        var largest = 1e-20f;
        foreach (var value in exact)
        {
            largest = float.MaxNative(largest, Math.Abs(value));
        }

        var (bands, perStep) = (new short[exact.Length], short.MaxValue / largest);
        for (var i = 0; i < bands.Length; i++)
        {
            bands[i] = (short)float.ConvertToIntegerNative<int>(MathF.Round(exact[i] * perStep));
        }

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
}
