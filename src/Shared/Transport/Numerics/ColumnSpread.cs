namespace TexCluster.Transport.Numerics;

/// <summary>Each column's mean and standard deviation. That of a constant column is exactly 0.</summary>
/// <param name="Means">Less the origin that they were measured from.</param>
internal sealed record ColumnSpread(double[] Means, double[] Deviations)
{
    /// <summary>The root of the mean squared distance from the mean.</summary>
    public double Total => Length(Deviations);

    /// <param name="weights">They sum to 1, or are null if they are equal.</param>
    /// <param name="origin">Values that the columns have. By default, the first point that has a weight.</param>
    public static ColumnSpread Of(PrecisePoints points, double[]? weights = null, double[]? origin = null)
    {
        var (count, dimension) = (points.Count, points.Dimension);
        var first = weights is null ? 0 : Array.FindIndex(weights, weight => weight > 0);
        origin ??= [.. Enumerable.Range(0, dimension).Select(k => points[first, k])];

        var (means, reaches, squares) = (new double[dimension], new double[dimension], new double[dimension]);
        Visit((k, offset, weight) =>
            (means[k], reaches[k]) = (means[k] + (weight * offset), Math.Max(reaches[k], Math.Abs(offset))));

        // Each is squared as a part of its column's reach, so that none underflows.
        Visit((k, offset, weight) =>
        {
            var part = reaches[k] > 0 ? (offset - means[k]) / reaches[k] : 0;
            squares[k] += weight * part * part;
        });
        return new ColumnSpread(means, [.. squares.Select((square, k) => reaches[k] * Math.Sqrt(square))]);

        void Visit(Action<int, double, double> add)
        {
            for (var i = 0; i < count; i++)
            {
                var weight = weights?[i] ?? 1.0 / count;
                for (var k = 0; k < dimension && weight > 0; k++)
                {
                    add(k, points[i, k] - origin[k], weight);
                }
            }
        }
    }

    /// <summary>The Euclidean length, also where the squares would underflow.</summary>
    public static double Length(double[] vector) => vector.Max(Math.Abs) is > 0 and var most
        ? most * Math.Sqrt(vector.Sum(value => value / most * (value / most)))
        : 0;
}
