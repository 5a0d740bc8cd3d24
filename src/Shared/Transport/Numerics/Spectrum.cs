namespace TexCluster.Transport.Numerics;

/// <summary>
/// The eigenvalues of a symmetric matrix, largest first, and its unit eigenvectors, one after another.
/// </summary>
internal sealed record Spectrum(double[] Values, double[] Vectors)
{
    public ReadOnlySpan<double> Vector(int k) => Vectors.AsSpan(k * Values.Length, Values.Length);
}
