using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Numerics;

/// <summary>A few of a cloud's points, drawn by weight, for statistics that outliers must not sway.</summary>
internal sealed class CloudSample
{
    private const int Size = 255;

    /// <summary>Points that agree to this share of their length differ only by the rounding of doubles.</summary>
    private const double Rounding = 1e-15;

    private readonly PrecisePoints cloud;
    private readonly double[]? weights;
    private readonly int[] drawn = new int[Size];

    /// <param name="weights">They sum to 1, or are null if they are equal.</param>
    public CloudSample(PrecisePoints cloud, double[]? weights)
    {
        (this.cloud, this.weights) = (cloud, weights);
        var (rng, point, below) = (Rng.FromSeed(0), 0, 0.0);
        var last = weights is null ? cloud.Count - 1 : Array.FindLastIndex(weights, weight => weight > 0);
        for (var i = 0; i < Size; i++)
        {
            for (var level = (i + rng.Uniform(i)) / Size; point < last && below + WeightOf(point) <= level; point++)
            {
                below += WeightOf(point);
            }

            drawn[i] = point;
        }

        Median =
            [.. Enumerable.Range(0, cloud.Dimension).Select(k => Middle([.. drawn.Select(index => cloud[index, k])]))];
    }

    /// <summary>Of each column. It is one of the column's values.</summary>
    public double[] Median { get; }

    /// <summary>How many usual gaps between neighbours lie between the median and the farthest point.</summary>
    public double Range()
    {
        var centre = PrecisePoints.Of(cloud.Dimension, Median);
        var reach = Enumerable.Range(0, cloud.Count)
            .Max(i => WeightOf(i) > 0 ? cloud.SquaredDistance(i, centre, 0) : 0);
        var noise = Rounding * Rounding * (Rows.Dot(Median, Median) + reach);
        int[] distinct = [.. drawn.Distinct()];
        var gaps = Array.ConvertAll(distinct, i => distinct
            .Select(j => cloud.SquaredDistance(i, cloud, j))
            .Where(gap => gap > noise)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min());
        return Math.Sqrt(reach / Middle(gaps));
    }

    private static double Middle(double[] values) => values.Order().ElementAt(values.Length / 2);

    private double WeightOf(int point) => weights?[point] ?? 1.0 / cloud.Count;
}
