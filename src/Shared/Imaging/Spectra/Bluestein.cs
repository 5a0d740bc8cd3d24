using System.Numerics;
using System.Runtime.CompilerServices;

namespace TexCluster.Imaging.Spectra;

/// <summary>A transform of any length, as a convolution with a chirp: 2kn = k² + n² − (k − n)².</summary>
internal sealed class Bluestein : ILineTransform
{
    private readonly MixedRadix padded;
    private readonly Phasor[] chirp;

    /// <summary>The spectrum of the conjugate chirp, divided by its length.</summary>
    private readonly Phasor[] response;

    public Bluestein(int length)
    {
        var least = (2 * length) - 1;
        var power = (int)BitOperations.RoundUpToPowerOf2((uint)least);
        padded = new MixedRadix(power / 4 * 3 >= least ? power / 4 * 3 : power);
        chirp = new Phasor[length];
        var kernel = new ComplexLanes[Room];
        for (var n = 0; n < length; n++)
        {
            chirp[n] = Phasor.Clockwise((long)n * n, 2L * length);
            kernel[n] = kernel[(Room - n) % Room] = new ComplexLanes(new(chirp[n].Real), new(-chirp[n].Imaginary));
        }

        var spectrum = padded.Transform(kernel, new ComplexLanes[Room]);
        response = new Phasor[Room];
        for (var k = 0; k < Room; k++)
        {
            response[k] = new Phasor(spectrum[k].Real[0] / Room, spectrum[k].Imaginary[0] / Room);
        }
    }

    public int Room => padded.Room;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<ComplexLanes> Transform(Span<ComplexLanes> line, Span<ComplexLanes> spare)
    {
        for (var n = 0; n < chirp.Length; n++)
        {
            line[n] *= chirp[n];
        }

        line[chirp.Length..Room].Clear();
        var spectrum = padded.Transform(line, spare);
        for (var k = 0; k < response.Length; k++)
        {
            line[k] = (spectrum[k] * response[k]).Conjugate();
        }

        var convolved = padded.Transform(line, spare);
        for (var k = 0; k < chirp.Length; k++)
        {
            line[k] = convolved[k].Conjugate() * chirp[k];
        }

        return line[..chirp.Length];
    }
}
