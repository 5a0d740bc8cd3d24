namespace TexCluster.Transport.Numerics;

/// <summary>
/// Coordinates in which a measure lies about the origin and has a variance of 1. Plans for the cost |x − y|² depend on
/// x·y alone, so giving each measure its own frame changes none. It frees the solvers' floats and defaults from where
/// the data lies and from its unit.
/// </summary>
/// <param name="Origin">A place where much of the mass is, so that outliers take no digits from the rest.</param>
/// <param name="Unit">The root of the mean squared distance from the mean. It is 0 for a single point.</param>
/// <param name="Mean">The measure's mean, in this frame.</param>
internal sealed record StandardFrame(double[] Origin, double Unit, double[] Mean)
{
    /// <summary>What lengths are divided by.</summary>
    public double Divisor => Unit > 0 ? Unit : 1;

    /// <param name="weights">They sum to 1, or are null if they are equal.</param>
    public static StandardFrame Of(PrecisePoints points, double[]? weights = null)
    {
        var origin = new CloudSample(points, weights).Median;
        return Of(origin, ColumnSpread.Of(points, weights, origin));
    }

    /// <param name="spread">As measured from the origin.</param>
    public static StandardFrame Of(double[] origin, ColumnSpread spread)
    {
        var unit = spread.Total;
        return new StandardFrame(origin, unit, Array.ConvertAll(spread.Means, mean => unit > 0 ? mean / unit : 0));
    }

    /// <summary>A frame in which several measures keep their places, and all are within a few units.</summary>
    public static StandardFrame Spanning(IReadOnlyList<StandardFrame> frames) =>
        frames[0] with { Unit = frames.Max(frame => frame.Unit + ColumnSpread.Length(frame.MeanFrom(frames[0]))) };

    public double Apply(double value, int column) => (value - Origin[column]) / Divisor;

    /// <param name="weights">Points that have none are put at the origin, however far out they were.</param>
    public Points Apply(PrecisePoints points, double[]? weights = null)
    {
        var standard = Points.Allocate(points.Count, points.Dimension);
        for (var i = 0; i < points.Count; i++)
        {
            var point = standard[i];
            for (var k = 0; k < point.Length && weights?[i] != 0; k++)
            {
                point[k] = (float)Math.Clamp(Apply(points[i, k], k), float.MinValue, float.MaxValue);
            }
        }

        return standard;
    }

    public double Restore(double value, int column) => Origin[column] + (Unit * value);

    public PrecisePoints Restore(Points points) =>
        PrecisePoints.Of(points.Count, points.Dimension, (i, k) => Restore(points[i][k], k));

    /// <summary>This measure's mean less another's.</summary>
    public double[] MeanFrom(StandardFrame other) =>
        [.. Origin.Select((value, k) => value - other.Origin[k] + ((Unit * Mean[k]) - (other.Unit * other.Mean[k])))];

    /// <summary>The cost of a coupling with another measure, from its cost with each in its own frame.</summary>
    public double RestoreCost(StandardFrame other, double cost)
    {
        var apart = MeanFrom(other);
        var centred = Math.Max(0, cost - Mean.Zip(other.Mean, (a, b) => (a - b) * (a - b)).Sum());
        return Rows.Dot(apart, apart) + ((Unit - other.Unit) * (Unit - other.Unit)) + (Unit * other.Unit * centred);
    }
}
