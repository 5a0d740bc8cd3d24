namespace TexCluster.Imaging.Spectra;

/// <summary>The orthonormal basis of the discrete cosine transform (DCT-II).</summary>
internal static class CosineBasis
{
    public static float At(int frequency, int position, int length)
    {
        var norm = Math.Sqrt((frequency == 0 ? 1.0 : 2.0) / length);
        return (float)(norm * UnitCircle.At(frequency * ((2 * position) + 1), 4 * length).Cos);
    }
}
