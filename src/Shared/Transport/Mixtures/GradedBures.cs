using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Mixtures;

/// <summary>
/// <see cref="Bures"/> for columns in very unlike units. The eigenvalues of M go as the fourth power of a column's
/// unit, and QR steps lose the small ones. With Σ₀ = Gᵀ G their roots are the singular values of F Gᵀ, which one-sided
/// Jacobi rotations find each to its own precision (Demmel and Veselić 1992), for several times the work.
/// </summary>
internal static class GradedBures
{
    /// <summary>An eigenvalue of this share of the largest keeps four digits in QR steps.</summary>
    private const double LeastRatio = 1e-12;

    /// <summary>QR steps square the entries of M, which must not underflow.</summary>
    private const double LeastProduct = 1e-100;

    /// <summary>About ten sweeps are enough. The bound only ends the work on a matrix with NaNs.</summary>
    private const int MaxSweeps = 60;

    public static bool IsNeeded(Gaussian source, Gaussian target)
    {
        var (least, most) = (double.PositiveInfinity, 0.0);
        for (var at = 0; at < source.Covariance.Length; at += source.Dimension + 1)
        {
            if (source.Covariance[at] > 0 && target.Covariance[at] > 0)
            {
                var product = source.Covariance[at] * target.Covariance[at];
                (least, most) = (Math.Min(least, product), Math.Max(most, product));
            }
        }

        return least < Math.Max(LeastProduct, LeastRatio * most);
    }

    /// <returns>The roots of the eigenvalues of M, and for each its eigenvector times F.</returns>
    public static (double[] Roots, double[] Axes) Decompose(Gaussian source, Gaussian target)
    {
        var side = source.Dimension;
        var (axes, other) = (Cholesky.Root(target.Covariance), Cholesky.Root(source.Covariance));
        var (count, width) = (axes.Length / side, other.Length / side);
        var unit = axes.Max(Math.Abs) * other.Max(Math.Abs);

        // A row's noise bounds the rounding in it. A row that falls to that belongs to a singular value of 0.
        var (rows, noise) = (new double[count * width], new double[count]);
        for (var at = 0; at < rows.Length; at++)
        {
            for (var k = 0; k < side; k++)
            {
                var term = axes[(at / width * side) + k] * other[(at % width * side) + k] / unit;
                rows[at] += term;
                noise[at / width] += 8 * SymmetricEigen.Precision * Math.Abs(term);
            }
        }

        for (var (sweep, turned) = (0, true); turned && sweep < MaxSweeps; sweep++)
        {
            turned = false;
            for (var i = 0; i < count; i++)
            {
                for (var j = i + 1; j < count; j++)
                {
                    turned |= Orthogonalize(i, j);
                }
            }
        }

        return ([.. Enumerable.Range(0, count).Select(i => unit * LengthOf(i))], axes);

        double LengthOf(int i) =>
            Math.Sqrt(Rows.Dot(rows.Row(i, width), rows.Row(i, width))) is var length && length > noise[i] ? length : 0;

        bool Orthogonalize(int i, int j)
        {
            var (a, b, overlap) = (LengthOf(i), LengthOf(j), Rows.Dot(rows.Row(i, width), rows.Row(j, width)));
            if (a == 0 || b == 0 || Math.Abs(overlap) <= width * SymmetricEigen.Precision * a * b)
            {
                return false;
            }

            var cotangent = (b - a) * (b + a) / (2 * overlap);
            var tangent = Math.CopySign(1, cotangent) / (Math.Abs(cotangent) + Math.Sqrt(1 + (cotangent * cotangent)));
            var cos = 1 / Math.Sqrt(1 + (tangent * tangent));
            var sin = cos * tangent;
            Rows.Rotate(rows.Row(i, width), rows.Row(j, width), cos, sin);
            Rows.Rotate(axes.Row(i, side), axes.Row(j, side), cos, sin);
            (noise[i], noise[j]) = (Length(cos * noise[i], sin * noise[j]), Length(sin * noise[i], cos * noise[j]));
            return true;
        }
    }

    private static double Length(double a, double b) => Math.Sqrt((a * a) + (b * b));
}
