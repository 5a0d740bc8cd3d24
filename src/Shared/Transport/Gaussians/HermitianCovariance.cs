using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace TexCluster.Transport.Gaussians;

/// <summary>
/// A centred complex Gaussian of any rank, under optimal transport (Ferradans et al. 2012). It is held as a square
/// factor, Σ = F F*. Transport turns one factor to face the other, so no covariance is ever inverted.
/// </summary>
internal sealed class HermitianCovariance
{
    /// <summary>Eigenvalues under this share of the largest are rounding error, which a root would magnify.</summary>
    private const double Noise = 1e-14;

    private readonly Matrix<Complex> factor;

    private HermitianCovariance(Matrix<Complex> factor) => this.factor = factor;

    /// <param name="entries">Hermitian and positive semi-definite.</param>
    public static HermitianCovariance Of(Complex[,] entries)
    {
        var matrix = Matrix<Complex>.Build.DenseOfArray(entries);
        var svd = Unit(matrix).Svd();
        var (axes, size) = (svd.U, Norm(matrix));
        return new(axes.MapIndexed(
            (_, k, value) => svd.S[k].Real > Noise ? value * Math.Sqrt(size * svd.S[k].Real) : Complex.Zero));
    }

    /// <summary>W₂² = tr(Σ₀ + Σ₁ − 2 (Σ₁^½ Σ₀ Σ₁^½)^½), without the cancellation of that form.</summary>
    public double SquaredDistanceTo(HermitianCovariance other)
    {
        var distance = factor.Equals(other.factor) ? 0 : Norm(factor - other.Facing(factor));
        return distance * distance;
    }

    private static double Norm(Matrix<Complex> matrix) => Math.Sqrt(
        matrix.Enumerate().Sum(value => (value.Real * value.Real) + (value.Imaginary * value.Imaginary)));

    /// <summary>The library's tests for zero are absolute.</summary>
    private static Matrix<Complex> Unit(Matrix<Complex> matrix) => Norm(matrix) > 0 ? matrix / Norm(matrix) : matrix;

    /// <summary>Of all this covariance's factors, the nearest to the given one (orthogonal Procrustes).</summary>
    private Matrix<Complex> Facing(Matrix<Complex> target)
    {
        var svd = Unit(factor.ConjugateTranspose() * target).Svd();
        return factor * svd.U * svd.VT;
    }
}
