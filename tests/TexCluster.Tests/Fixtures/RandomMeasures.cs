using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;

namespace TexCluster.Tests.Fixtures;

/// <summary>Seeded inputs for the transport solvers.</summary>
internal static class RandomMeasures
{
    public static double[] Values(this Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (2 * random.NextDouble()) - 1)];

    public static double[] Weights(this Random random, int count)
    {
        double[] weights = [.. random.Values(count).Select(value => value + 1.1)];
        var total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }

    public static Points Points(this Random random, int count, int dimension) =>
        new(dimension, Rows.ToSingle(random.Values(count * dimension)));

    /// <param name="rank">Of its covariance, if that is to be singular.</param>
    public static Gaussian Gaussian(this Random random, int dimension, int? rank = null)
    {
        var terms = rank ?? dimension + 3;
        var covariance = Matrices.SumOfSquares(random.Values(terms * dimension), random.Weights(terms), dimension);
        return new Gaussian(random.Values(dimension), covariance);
    }

    public static Mixture Mixture(this Random random, int components, int dimension) =>
        new(random.Weights(components), [.. Enumerable.Range(0, components).Select(_ => random.Gaussian(dimension))]);
}
