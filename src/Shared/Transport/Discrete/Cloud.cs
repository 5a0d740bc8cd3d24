using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Discrete;

/// <summary>A discrete probability measure.</summary>
/// <param name="Weights">One for each point. They sum to 1.</param>
internal sealed record Cloud(Points Points, double[] Weights)
{
    public int Count => Weights.Length;

    /// <param name="weights">In any unit, or null if they are equal.</param>
    public static Cloud Of(Points points, double[]? weights = null)
    {
        weights ??= [.. Enumerable.Repeat(1.0, points.Count)];
        var total = weights.Sum();
        return new Cloud(points, Array.ConvertAll(weights, weight => weight / total));
    }

    /// <summary>E|x − y|² for independent x and y.</summary>
    public static double MeanCost(Cloud source, Cloud target)
    {
        var centre = source.Mean();
        return source.MeanSquareAbout(centre) + target.MeanSquareAbout(centre);
    }

    /// <summary>Every |x_i − y_j|² in double precision, one row for each source.</summary>
    public static double[] Costs(Points sources, Points targets, CancellationToken cancellation = default)
    {
        var (dimension, columns) = (sources.Dimension, targets.Count);
        var wide = Array.ConvertAll(targets.Values, value => (double)value);
        var (costs, gap) = (new double[checked(sources.Count * columns)], new double[dimension]);
        for (var i = 0; i < sources.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var point = Array.ConvertAll(sources[i].ToArray(), value => (double)value);
            for (var j = 0; j < columns; j++)
            {
                point.CopyTo(gap, 0);
                Rows.AddScaled(gap, wide.Row(j, dimension), -1.0);
                costs[(i * columns) + j] = Rows.Dot(gap, gap);
            }
        }

        return costs;
    }

    public double[] Mean()
    {
        var mean = new double[Points.Dimension];
        for (var i = 0; i < Points.Values.Length; i++)
        {
            mean[i % mean.Length] += Weights[i / mean.Length] * Points.Values[i];
        }

        return mean;
    }

    private double MeanSquareAbout(double[] centre)
    {
        var sum = 0.0;
        for (var i = 0; i < Points.Values.Length; i++)
        {
            var gap = Points.Values[i] - centre[i % centre.Length];
            sum += Weights[i / centre.Length] * gap * gap;
        }

        return sum;
    }
}
