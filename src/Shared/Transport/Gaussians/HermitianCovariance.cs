using System.Numerics;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Gaussians;

/// <summary>
/// A centred complex Gaussian of any rank, under optimal transport (Ferradans et al. 2012). Its covariance A + iB is
/// held as the real one [A, −B; B, A], which has each eigenvalue twice and so doubles a squared distance.
/// </summary>
internal sealed class HermitianCovariance
{
    private readonly Gaussian real;

    private HermitianCovariance(Gaussian real) => this.real = real;

    /// <param name="entries">Hermitian and positive semi-definite.</param>
    public static HermitianCovariance Of(Complex[,] entries)
    {
        var half = entries.GetLength(0);
        var side = 2 * half;
        var covariance = new double[side * side];
        for (var i = 0; i < half; i++)
        {
            var upper = covariance.Row(i, side);
            var lower = covariance.Row(half + i, side);
            for (var j = 0; j < half; j++)
            {
                (upper[j], upper[half + j]) = (entries[i, j].Real, -entries[i, j].Imaginary);
                (lower[j], lower[half + j]) = (entries[i, j].Imaginary, entries[i, j].Real);
            }
        }

        return new(new Gaussian(new double[side], covariance));
    }

    /// <summary>W₂² = tr(Σ₀ + Σ₁ − 2 (Σ₁^½ Σ₀ Σ₁^½)^½).</summary>
    public double SquaredDistanceTo(HermitianCovariance other) => Bures.SquaredDistance(real, other.real) / 2;
}
