using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Mixtures;

/// <summary>The Gaussian that minimizes Σ λ_j W₂²(·, μ_j).</summary>
/// <param name="Cost">That least sum.</param>
/// <param name="Residual">The last step's mean squared move, as a share of the variance.</param>
internal sealed record GaussianBarycenter(Gaussian Gaussian, double Cost, int Iterations, double Residual)
{
    /// <summary>The iteration stops when a step's mean squared move is this share of the variance.</summary>
    private const double Tolerance = 1e-12;

    private const int MaxIterations = 300;

    public bool Converged => Residual <= Tolerance;

    /// <param name="weights">The λ_j, which sum to 1.</param>
    public static GaussianBarycenter Of(
        Gaussian[] gaussians, double[] weights, CancellationToken cancellation = default)
    {
        var blend = new Gaussian(
            Average(gaussians, weights, gaussian => gaussian.Mean),
            Average(gaussians, weights, gaussian => gaussian.Covariance));
        var (centre, iterations, residual) = gaussians is [var from, var to]
            ? (blend with { Covariance = Geodesic(from, to, weights[1]) }, 0, 0)
            : Iterate(blend, gaussians, weights, cancellation);
        var cost = gaussians.Select((gaussian, j) => weights[j] * Bures.SquaredDistance(centre, gaussian)).Sum();
        return new GaussianBarycenter(centre, cost, iterations, residual);
    }

    /// <summary>The covariance of (1 − t) X + t Y under the optimal plan, whose cross-covariance is Σ₀ A.</summary>
    private static double[] Geodesic(Gaussian from, Gaussian to, double t)
    {
        var side = from.Dimension;
        var cross = Matrices.Product(from.Covariance, Bures.Map(from, to), side);
        var covariance = new double[cross.Length];
        for (var i = 0; i < covariance.Length; i++)
        {
            covariance[i] = ((1 - t) * (1 - t) * from.Covariance[i]) + (t * t * to.Covariance[i])
                + (t * (1 - t) * (cross[i] + cross[(i % side * side) + (i / side)]));
        }

        return covariance;
    }

    /// <summary>
    /// Pushes the estimate through the average of its Bures maps (Álvarez-Esteban et al. 2016). That never gains rank,
    /// so it starts from the average covariance, which has all that there is.
    /// </summary>
    private static (Gaussian Centre, int Iterations, double Residual) Iterate(
        Gaussian centre, Gaussian[] gaussians, double[] weights, CancellationToken cancellation)
    {
        var (iterations, residual) = (0, double.PositiveInfinity);
        for (; iterations < MaxIterations && residual > Tolerance; iterations++)
        {
            cancellation.ThrowIfCancellationRequested();
            var map = Average(gaussians, weights, gaussian => Bures.Map(centre, gaussian));
            var next = Matrices.Congruence(map, centre.Covariance);

            // E|T x − x|² = tr(T Σ T) − 2 tr(T Σ) + tr Σ.
            var variance = Matrices.Trace(centre.Covariance);
            var move = Matrices.Trace(next) - (2 * Rows.Dot(map, centre.Covariance)) + variance;
            residual = move <= 0 ? 0 : move / variance;
            centre = centre with { Covariance = next };
        }

        return (centre, iterations, residual);
    }

    private static double[] Average(Gaussian[] gaussians, double[] weights, Func<Gaussian, double[]> part)
    {
        double[]? sum = null;
        for (var j = 0; j < gaussians.Length; j++)
        {
            var values = part(gaussians[j]);
            Rows.AddScaled(sum ??= new double[values.Length], values, weights[j]);
        }

        return sum!;
    }
}
