using System.Runtime.CompilerServices;
using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Semidiscrete.Sources;

/// <summary>Cholesky's factor of a covariance that may be singular, or by rounding a little indefinite.</summary>
internal static class CovarianceFactor
{
    /// <summary>What is first added to the diagonal, as a part of the trace.</summary>
    private const double LeastRidge = 1e-12;

    public static Points Of(double[] covariance, int dimension)
    {
        var trace = Enumerable.Range(0, dimension).Sum(k => covariance[(k * dimension) + k]);
        if (trace <= 0)
        {
            return Points.Allocate(dimension, dimension);
        }

        for (var ridge = LeastRidge; ridge < 1; ridge *= 100)
        {
            if (TryFactor(covariance, dimension, ridge * trace) is { } factor)
            {
                return new Points(dimension, Array.ConvertAll(factor, value => (float)value));
            }
        }

        throw new ArgumentException("A covariance must be finite and positive semi-definite.", nameof(covariance));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[]? TryFactor(double[] covariance, int dimension, double ridge)
    {
        var factor = new double[covariance.Length];
        for (var i = 0; i < dimension; i++)
        {
            var row = factor.AsSpan(i * dimension, i + 1);
            for (var j = 0; j <= i; j++)
            {
                var earlier = factor.AsSpan(j * dimension, j + 1);
                var rest = covariance[(i * dimension) + j];
                for (var k = 0; k < j; k++)
                {
                    rest -= row[k] * earlier[k];
                }

                row[j] = j < i ? rest / earlier[j] : Math.Sqrt(rest + ridge);
            }

            if (!(row[i] > 0))
            {
                return null;
            }
        }

        return factor;
    }
}
