using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Mixtures;

/// <summary>A weighted Gaussian, ready to evaluate: log π g(x) = LogPeak − ½ |W (x − m)|².</summary>
/// <param name="Whitening">The lower triangular W, row by row.</param>
internal sealed record Density(float[] Mean, float[] Whitening, double LogPeak)
{
    /// <summary>A singular covariance is widened by this share of its mean variance, or by tenfolds of it.</summary>
    private const double LeastRidge = 1e-7;

    /// <summary>The variance that a point mass is given, small enough to be one and large enough for floats.</summary>
    private const double LeastVariance = 1e-20;

    private Panels? panels;

    public static Density Of(Gaussian gaussian, double weight)
    {
        var dimension = gaussian.Dimension;
        var ridge = Math.Max(LeastVariance, LeastRidge * Matrices.Trace(gaussian.Covariance) / dimension);
        var whitening = Cholesky.InverseFactor(gaussian.Covariance, LeastVariance);
        for (; whitening is null; ridge *= 10)
        {
            whitening = double.IsFinite(ridge)
                ? Cholesky.InverseFactor(gaussian.Covariance, ridge)
                : throw new ArgumentException("The covariance is not finite.", nameof(gaussian));
        }

        var logPeak = PortableMath.Log(weight) - (dimension / 2.0 * PortableMath.Log(2 * Math.PI));
        for (var i = 0; i < dimension; i++)
        {
            logPeak += PortableMath.Log(whitening[(i * dimension) + i]);
        }

        return new Density(Rows.ToSingle(gaussian.Mean), Rows.ToSingle(whitening), logPeak);
    }

    /// <summary>
    /// Sets <c>logs[i × stride]</c> to log π g(x_i), for a batch of points small enough to stay in cache.
    /// </summary>
    public void Evaluate(ReadOnlySpan<float> points, Span<double> logs, int stride)
    {
        var whitening = panels ??= new Panels(Whitening, Mean.Length);
        var (dimension, width) = (Mean.Length, whitening.PanelCount * Panels.Width);
        var count = points.Length / dimension;
        using var scratch = new Scratch(count * (width + dimension));
        var centred = scratch.Span[(count * width)..];
        var white = scratch.Span[..(count * width)];
        for (var i = 0; i < count; i++)
        {
            Rows.Centre(points.Slice(i * dimension, dimension), Mean, 1, centred[(i * dimension)..]);
        }

        for (var panel = 0; panel < whitening.PanelCount; panel++)
        {
            Gemm.MultiplyPanel(centred, whitening, panel, white[(panel * Panels.Width)..], width);
        }

        for (var i = 0; i < count; i++)
        {
            var square = Rows.SquaredNorm(white.Slice(i * width, dimension));
            logs[i * stride] = LogPeak - (0.5 * (float.IsFinite(square) ? square : float.MaxValue));
        }
    }
}
