using System.Numerics;
using System.Runtime.CompilerServices;

namespace TexCluster.Transport.Gaussians;

/// <summary>A complex Fourier coefficient for one frequency in each SIMD lane.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Amplitudes(Vector<float> re, Vector<float> im)
{
    public readonly Vector<float> Re = re, Im = im;

    public Vector<float> Power
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Re * Re) + (Im * Im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Amplitudes operator +(Amplitudes a, Amplitudes b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Amplitudes operator -(Amplitudes a, Amplitudes b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Amplitudes operator *(Amplitudes a, Vector<float> gain) => new(a.Re * gain, a.Im * gain);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Amplitudes operator *(Amplitudes a, Amplitudes b) =>
        new((a.Re * b.Re) - (a.Im * b.Im), (a.Re * b.Im) + (a.Im * b.Re));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Amplitudes Select(Vector<int> mask, Amplitudes then, Amplitudes otherwise) => new(
        Vector.ConditionalSelect(mask, then.Re, otherwise.Re), Vector.ConditionalSelect(mask, then.Im, otherwise.Im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Amplitudes Conjugate() => new(Re, -Im);
}
