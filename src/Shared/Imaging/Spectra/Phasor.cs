namespace TexCluster.Imaging.Spectra;

/// <summary>A complex factor that all the lines of a transform share.</summary>
internal readonly record struct Phasor(float Real, float Imaginary)
{
    /// <summary>exp(−2πi step / steps).</summary>
    public static Phasor Clockwise(long step, long steps)
    {
        var (cos, sin) = UnitCircle.At(step, steps);
        return new Phasor((float)cos, (float)-sin);
    }
}
