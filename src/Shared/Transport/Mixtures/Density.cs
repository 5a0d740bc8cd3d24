using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Mixtures;

/// <summary>A weighted Gaussian, ready to evaluate: log π g(x) = LogPeak − ½ |W (x − m)|².</summary>
/// <param name="Whitening">The lower triangular W, row by row.</param>
internal sealed record Density(float[] Mean, float[] Whitening, double LogPeak)
{
    /// <summary>A singular covariance is widened by this share of its mean variance, or by tenfolds of it.</summary>
    private const double LeastRidge = 1e-7;

    /// <summary>A point mass's variance in the columns' units: next to none, yet within floats.</summary>
    private const double LeastVariance = 1e-20;

    /// <summary>In a smaller unit, a point mass's whitening would be beyond floats.</summary>
    private const double LeastUnit = 1e-25;

    private Panels? panels;

    /// <param name="units">
    /// A typical length of each column, the same for all of a mixture. It is 1 where it is 0, and if there are none.
    /// </param>
    public static Density Of(Gaussian gaussian, double weight, double[]? units = null)
    {
        var dimension = gaussian.Dimension;
        var covariance = units is null ? gaussian.Covariance : [.. gaussian.Covariance.Select(
            (value, at) => value / UnitOf(at / dimension) / UnitOf(at % dimension))];
        var ridge = Math.Max(LeastVariance, LeastRidge * Matrices.Trace(covariance) / dimension);
        var whitening = Cholesky.InverseFactor(covariance, LeastVariance);
        for (; whitening is null; ridge *= 10)
        {
            whitening = double.IsFinite(ridge)
                ? Cholesky.InverseFactor(covariance, ridge)
                : throw new ArgumentException("The covariance is not finite.", nameof(gaussian));
        }

        whitening = units is null ? whitening : [.. whitening.Select((value, at) => value / UnitOf(at % dimension))];
        var logPeak = PortableMath.Log(weight) - (dimension / 2.0 * PortableMath.Log(2 * Math.PI));
        for (var i = 0; i < dimension; i++)
        {
            logPeak += PortableMath.Log(whitening[(i * dimension) + i]);
        }

        return new Density(Rows.ToSingle(gaussian.Mean), Rows.ToSingle(whitening), logPeak);

        double UnitOf(int column) => units[column] > 0 ? Math.Max(units[column], LeastUnit) : 1;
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
