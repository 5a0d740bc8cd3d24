using TexCluster.Imaging;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Solvers.Mixtures;
using TexCluster.Synthesis.Storage;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Transport.Mixtures;
using TexCluster.Transport.Discrete;
using TexCluster.Transport.Mixtures;

namespace TexCluster.Tests.Synthesis.Solvers.Mixtures;

public sealed class MixtureTransportTests : IDisposable
{
    private readonly LocalExecutor executor = Textures.Local();
    private readonly Random random = new(1);

    public void Dispose() => executor.Dispose();

    [SkippableFact]
    public async Task The_distance_and_the_map_are_those_of_POT()
    {
        var (source, target, points) = (random.Mixture(4, 5), random.Mixture(6, 5), random.Points(500, 5));
        var expected = PythonOracle.Ask<double[]>("ot, scipy.stats as st", $"""
            {BuresTests.PotBures}
            source, target, x = given['source'], given['target'], np.reshape(given['points'], (-1, 5))
            costs = np.array([[bures(a, b)[0] for b in target['Components']] for a in source['Components']])
            plan, moved, total = ot.emd(source['Weights'], target['Weights'], costs), 0, 0
            for k, l in zip(*plan.nonzero()):
                _, linear, shift = bures(source['Components'][k], target['Components'][l])
                share = plan[k, l] * st.multivariate_normal.pdf(x, *read(source['Components'][k]))[:, None]
                moved, total = moved + share * (x @ linear + shift), total + share
            answer = np.append((plan * costs).sum(), moved / total)
            """, new { source, target, points = points.Values });

        var plan = await MixtureTransport.PlanAsync(source, target, executor);
        var moved = Apply(await MixtureTransport.SolveAsync(source, target, executor), points.Values);

        Assert.Equal(1, plan.Cost / expected[0], 1e-6);
        Assert.Equal(expected[1..], moved.Select(value => (double)value), (a, b) => Math.Abs(a - b) < 2e-4);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(40)]
    public async Task A_mixture_is_no_distance_from_itself_in_any_order(int rank)
    {
        var mixture =
            new Mixture(random.Weights(5), [.. Enumerable.Range(0, 5).Select(_ => random.Gaussian(27, rank))]);
        var reversed = new Mixture([.. mixture.Weights.Reverse()], [.. mixture.Components.Reverse()]);

        Assert.Equal(0, (await MixtureTransport.PlanAsync(mixture, mixture, executor)).Cost);
        Assert.Equal(0, (await MixtureTransport.PlanAsync(mixture, reversed, executor)).Cost);
    }

    [Fact]
    public async Task A_point_moves_alike_in_any_batch_even_where_every_density_underflows()
    {
        var map = await MixtureTransport.SolveAsync(random.Mixture(4, 37), random.Mixture(3, 37), executor);
        float[] points = [.. random.Points(500, 37).Values, .. random.Points(500, 37).Values.Select(x => 1e4f * x)];

        var together = Apply(map, points);

        Assert.All(together, value => Assert.True(float.IsFinite(value)));
        Assert.Equal(together, points.Chunk(37).AsParallel().AsOrdered().SelectMany(point => Apply(map, point)));
    }

    [Fact]
    public async Task The_barycenter_of_two_lies_on_the_geodesic()
    {
        var (first, second) = (random.Mixture(4, 6), random.Mixture(3, 6));
        var whole = await DistanceAsync(first, second);

        var between = await MixtureTransport.BarycenterAsync([first, second], [3, 1], executor);

        Assert.Equal(0.25 * whole, await DistanceAsync(first, between), 1e-8);
        Assert.Equal(0.75 * whole, await DistanceAsync(between, second), 1e-8);
        Assert.Same(first, await MixtureTransport.BarycenterAsync([first, second], [1, 0], executor));
    }

    [Fact]
    public async Task The_barycenter_of_three_costs_as_little_as_trying_every_tuple()
    {
        Mixture[] mixtures = [random.Mixture(3, 4), random.Mixture(4, 4), random.Mixture(5, 4)];
        var weights = random.Weights(3);
        var coupling = new MultiMarginal([.. mixtures.Select(mixture => mixture.Weights)]);
        double[] costs = [.. Enumerable.Range(0, coupling.TupleCount).Select(tuple => GaussianBarycenter.Of(
            [.. coupling.MembersOf(tuple).Select((k, j) => mixtures[j].Components[k])], weights).Cost)];
        coupling.Solve(costs);

        var found = await MixtureBarycenter.SolveAsync(mixtures, weights, executor);

        var distances = await Task.WhenAll(mixtures.Select(mixture => DistanceAsync(found.Mixture, mixture)));
        Assert.True(found.Converged);
        Assert.Equal(coupling.Plan.Sum(entry => entry.Mass * costs[entry.Tuple]), found.Cost, 1e-9);
        Assert.Equal(
            found.Cost, distances.Zip(weights, (distance, weight) => weight * distance * distance).Sum(), 1e-7);
    }

    [Fact]
    public Task Too_many_tuples_are_refused() => Assert.ThrowsAsync<BadInputException>(() =>
        MixtureTransport.BarycenterAsync(
            [.. Enumerable.Repeat(random.Mixture(4, 2), 40)], random.Weights(40), executor));

    [Fact]
    public async Task A_stored_map_moves_points_as_before_and_a_damaged_one_is_refused()
    {
        var map = await MixtureTransport.SolveAsync(random.Mixture(2, 3), random.Mixture(2, 3), executor);
        var points = random.Points(20, 3).Values;
        using var file = new MemoryStream();
        MixtureMapFormat.Write(map, new ModelWriter(file));
        var bytes = file.ToArray();

        Assert.Equal(Apply(map, points), Apply(Read(bytes, 3), points));
        Assert.Throws<InvalidDataException>(() => Read(bytes, 4));
        for (var at = 0; at < bytes.Length; at += 4)
        {
            Assert.Throws<InvalidDataException>(() => Read(bytes[..at], 3));
            Assert.Throws<InvalidDataException>(
                () => Read([.. bytes[..at], .. Enumerable.Repeat((byte)0xFF, 8), .. bytes.Skip(at + 8)], 3));
        }

        static MixtureMap Read(byte[] bytes, int dimension) =>
            MixtureMapFormat.Read(new ModelReader(new MemoryStream(bytes), bytes.Length), dimension);
    }

    private static float[] Apply(MixtureMap map, float[] points)
    {
        var moved = new float[points.Length];
        map.Apply(points, moved);
        return moved;
    }

    private async Task<double> DistanceAsync(Mixture from, Mixture to) =>
        Math.Sqrt((await MixtureTransport.PlanAsync(from, to, executor)).Cost);
}
