namespace TexCluster.Transport.Numerics;

/// <summary>A user's points, with all their digits. Solvers see them through a <see cref="StandardFrame"/>.</summary>
/// <param name="Exact">The values themselves, or null where floats hold them all.</param>
internal sealed record PrecisePoints(Points Rounded, double[]? Exact)
{
    public int Count => Rounded.Count;

    public int Dimension => Rounded.Dimension;

    public double this[int point, int column] => ValueAt((point * Dimension) + column);

    public static implicit operator PrecisePoints(Points points) => new(points, null);

    /// <summary>It keeps the array, which nothing else may change.</summary>
    public static PrecisePoints Of(int dimension, double[] values) => new(
        new Points(dimension, Rows.ToSingle(values)),
        Array.TrueForAll(values, value => (float)value == value) ? null : values);

    public static PrecisePoints Of(int count, int dimension, Func<int, int, double> valueAt)
    {
        var values = new double[count * dimension];
        for (var at = 0; at < values.Length; at++)
        {
            values[at] = valueAt(at / dimension, at % dimension);
        }

        return Of(dimension, values);
    }

    public double ValueAt(int at) => Exact is null ? Rounded.Values[at] : Exact[at];

    /// <summary>A copy of the points that have these indices, in their order.</summary>
    public PrecisePoints Pick(int[] indices) =>
        Exact is null ? Rounded.Pick(indices) : Of(indices.Length, Dimension, (i, k) => this[indices[i], k]);

    public double SquaredDistance(int point, PrecisePoints others, int other)
    {
        var sum = 0.0;
        for (var k = 0; k < Dimension; k++)
        {
            var gap = this[point, k] - others[other, k];
            sum += gap * gap;
        }

        return sum;
    }
}
