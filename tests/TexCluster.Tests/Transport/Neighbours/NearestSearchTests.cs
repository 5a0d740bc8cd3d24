using TexCluster.Transport.Neighbours;
using TexCluster.Transport.Numerics;

namespace TexCluster.Tests.Transport.Neighbours;

public class NearestSearchTests
{
    [Theory]
    [InlineData(1, 700, 1.0, 0)]
    [InlineData(3, 1, 1.0, 0)]
    [InlineData(27, 1500, 0.6, 0)]
    [InlineData(147, 1100, 0.9, 0)]
    [InlineData(49, 900, 1.0, 0)]
    [InlineData(20, 900, 0.7, 1000)]
    [InlineData(16, 600, 0.0, 0)]
    public void Pruning_finds_what_brute_force_does(int dimension, int count, double decay, float offset)
    {
        var random = new Random(dimension);
        Points Cloud(int size, float scale) => new(dimension, [.. Enumerable.Range(0, size * dimension).Select(
            at => offset + (float)(scale * (random.NextDouble() - 0.5) * Math.Pow(decay, at % dimension)))]);
        var sites = Cloud(count, 1);
        var queries =
            new Points(dimension, [.. Cloud(200, 1).Values, .. Cloud(50, 30).Values, .. sites.Values[..dimension]]);

        var found = new int[queries.Count];
        new NearestSearch(sites).Assign(queries.Values, found);

        for (var i = 0; i < queries.Count; i++)
        {
            var least = Enumerable.Range(0, count).Min(j => Distance(queries[i], sites[j]));
            Assert.InRange(Distance(queries[i], sites[found[i]]), least, least * (1 + 1e-6));
        }
    }

    [Fact]
    public void Ties_and_duplicates_go_to_the_lowest_index()
    {
        var random = new Random(2);
        Points Lattice(int size) => new(6, [.. Enumerable.Range(0, 6 * size).Select(_ => (float)random.Next(4))]);
        var (sites, queries, found) = (Lattice(1200), Lattice(400), new int[400]);
        new NearestSearch(sites).Assign(queries.Values, found);

        Assert.Equal(
            Enumerable.Range(0, 400).Select(i => Enumerable.Range(0, 1200).MinBy(j => Distance(queries[i], sites[j]))),
            found);
    }

    private static double Distance(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
    {
        var sum = 0.0;
        for (var k = 0; k < x.Length; k++)
        {
            sum += ((double)x[k] - y[k]) * ((double)x[k] - y[k]);
        }

        return sum;
    }
}
