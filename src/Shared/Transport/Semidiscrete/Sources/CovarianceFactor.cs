using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Semidiscrete.Sources;

/// <summary>Cholesky's factor of a covariance that may be singular, or by rounding a little indefinite.</summary>
internal static class CovarianceFactor
{
    /// <summary>What is first added to the diagonal, as a part of the trace.</summary>
    private const double LeastRidge = 1e-12;

    public static Points Of(double[] covariance, int dimension)
    {
        var trace = Matrices.Trace(covariance);
        if (trace <= 0)
        {
            return Points.Allocate(dimension, dimension);
        }

        for (var ridge = LeastRidge; ridge < 1; ridge *= 100)
        {
            if (Cholesky.Factor(covariance, ridge * trace) is { } factor)
            {
                return new Points(dimension, Rows.ToSingle(factor));
            }
        }

        throw new ArgumentException("A covariance must be finite and positive semi-definite.", nameof(covariance));
    }
}
