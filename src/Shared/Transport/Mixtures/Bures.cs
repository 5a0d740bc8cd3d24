using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Mixtures;

/// <summary>
/// Optimal transport between two Gaussians. With Σ₁ = Fᵀ F, all follows from M = F Σ₀ Fᵀ, which has the eigenvalues of
/// Σ₀^½ Σ₁ Σ₀^½. So neither covariance is inverted, and either may be singular.
/// </summary>
internal static class Bures
{
    /// <summary>W₂², by eq. 4 of the Texto-GMM paper.</summary>
    public static double SquaredDistance(Gaussian source, Gaussian target)
    {
        var apart = 0.0;
        for (var i = 0; i < source.Dimension; i++)
        {
            apart += (source.Mean[i] - target.Mean[i]) * (source.Mean[i] - target.Mean[i]);
        }

        // The traces would cancel only to within rounding.
        if (source.Covariance.AsSpan().SequenceEqual(target.Covariance))
        {
            return apart;
        }

        var roots = GradedBures.IsNeeded(source, target)
            ? GradedBures.Decompose(source, target).Roots
            : Roots(SymmetricEigen.Values(Matrices.Congruence(Cholesky.Root(target.Covariance), source.Covariance)));
        var spread = Matrices.Trace(source.Covariance) + Matrices.Trace(target.Covariance) - (2 * roots.Sum());
        return apart + Math.Max(0, spread);
    }

    /// <summary>
    /// The symmetric A = Fᵀ M^−½ F of the optimal map x ↦ m₁ + A (x − m₀). Where the source is too flat for any map to
    /// reach the target, this gives the optimal plan's conditional mean.
    /// </summary>
    public static double[] Map(Gaussian source, Gaussian target)
    {
        var (roots, axes) =
            GradedBures.IsNeeded(source, target) ? GradedBures.Decompose(source, target) : Decompose(source, target);
        return Matrices.SumOfSquares(axes, Array.ConvertAll(roots, root => root > 0 ? 1 / root : 0), source.Dimension);
    }

    /// <summary>Square roots, with eigenvalues that are only rounding error taken as zero.</summary>
    internal static double[] Roots(double[] values)
    {
        var noise = values.Length == 0 ? 0 : 4 * SymmetricEigen.Precision * Math.Abs(values.Max());
        return Array.ConvertAll(values, value => value > noise ? Math.Sqrt(value) : 0);
    }

    /// <returns>The roots of the eigenvalues of M, and for each its eigenvector times F.</returns>
    private static (double[] Roots, double[] Axes) Decompose(Gaussian source, Gaussian target)
    {
        var root = Cholesky.Root(target.Covariance);
        var spectrum = SymmetricEigen.Decompose(Matrices.Congruence(root, source.Covariance));
        return (Roots(spectrum.Values), Matrices.Product(spectrum.Vectors, root, source.Dimension));
    }
}
