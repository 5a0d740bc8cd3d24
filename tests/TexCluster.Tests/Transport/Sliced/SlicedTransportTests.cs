using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Sliced;

namespace TexCluster.Tests.Transport.Sliced;

public sealed class SlicedTransportTests
{
    private static readonly Rng Rng = Rng.FromSeed(1);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(48)]
    public void A_basis_is_orthonormal(int dimension)
    {
        var basis = Directions.Basis(dimension, Rng);

        for (var pair = 0; pair < dimension * dimension; pair++)
        {
            var (i, j) = Math.DivRem(pair, dimension);
            Assert.Equal(i == j ? 1 : 0, Rows.Dot(basis[i], basis[j]), 1e-6);
        }
    }

    [Fact]
    public void On_the_line_values_move_to_the_quantile_of_their_rank()
    {
        float[] equal = [5, -1, 2], more = [4, 3, 2, 1], fewer = [9, 7];

        LineTransport.ToMoves(equal, [10, 20, 40], new int[3]);
        LineTransport.ToMoves(more, [0, 8], new int[4]);
        LineTransport.ToMoves(fewer, [0, 2, 4, 10], new int[2]);

        Assert.Equal([40 - 5, 10 + 1, 20 - 2], equal);
        Assert.Equal([8 - 4, 6 - 3, 2 - 2, 0 - 1], more);
        Assert.Equal([7 - 9, 1 - 7], fewer);
    }

    [Fact]
    public void On_the_line_the_distance_has_a_closed_form()
    {
        // A third of the mass stays, two sixths move by 3, and a third stays.
        Assert.Equal(3, LineTransport.SquaredDistance([0, 6], [0, 3, 6]), 1e-12);
    }

    [Theory]
    [InlineData(16, 48)]
    [InlineData(1000, 3)]
    [InlineData(3001, 33)]
    public void One_step_undoes_a_shift(int count, int dimension)
    {
        var target = new Random(1).Points(count, dimension);
        var cloud = Transform(target, 1, 2);

        var move = new SlicedTarget(target, Directions.Basis(dimension, Rng), count).Step(cloud);

        Assert.Equal(4 * dimension, move, 1e-3);
        AssertClose(target, cloud, 1e-4);
    }

    [Fact]
    public void Equal_points_spread_over_the_quantiles()
    {
        var target = new Points(1, [.. Enumerable.Range(0, 1000).Select(i => (i + 0.5f) / 1000)]);
        var cloud = Points.Allocate(500, 1);

        new SlicedTarget(target, new Points(1, [1]), quantiles: 100).Step(cloud);

        Assert.All(Enumerable.Range(2, 496), i => Assert.Equal((i + 0.5) / 500, cloud.Values[i], 1e-5));
    }

    [Theory]
    [InlineData(new float[] { 1, 0, 0, 0.6f, 0.8f, 0, 0, 0.6f, 0.8f, 0, 0, 1 }, new float[] { 1, 2, 3 })]
    [InlineData(new float[] { 1, 0, 0, 0.6f, 0.8f, 0, 1, 0, 0 }, new float[] { 1, 2, 0 })]
    [InlineData(new float[] { 0, 0.6f, 0.8f }, new float[] { 0, 2.16f, 2.88f })]
    public void Any_directions_recover_the_part_of_a_shift_that_they_span(float[] directions, float[] expected)
    {
        var cloud = Points.Allocate(1, 3);

        new SlicedTarget([new Points(3, [1, 2, 3])], [1], Slicer.Of(new Points(3, directions)), 1).Step(cloud);

        AssertClose(new Points(3, expected), cloud, 1e-5);
    }

    [Fact]
    public void The_barycenter_of_scaled_copies_is_the_copy_of_mean_scale_and_shift()
    {
        var shape = new Random(1).Points(300, 4);
        var start = Transform(shape, 1, 0);

        Points[] copies = [shape, Transform(shape, 5, 4)];

        var centre = SlicedBarycenter.Solve(copies, [3, 1], start, 5, Rng, default);

        AssertClose(Transform(shape, 2, 1), centre, 1e-4);
        Assert.Equal(shape.Values, start.Values);

        // Over whole bases, SW² between two such copies is their mean squared difference in one coordinate.
        var gap = shape.Values.Average(x => (4.0 * x + 4) * (4.0 * x + 4));
        var energy = SlicedDistance.Energy(centre, copies, [0.75, 0.25], Directions.Unseen(4, Rng), default);
        Assert.Equal(0.75 * 0.25 * gap, energy, 1e-4);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(7)]
    [InlineData(12)]
    public void A_projection_reaches_a_target_of_another_size(int directions)
    {
        var random = new Random(2);
        var (source, target) = (random.Points(2000, 3), random.Points(700, 3));
        target = target with { Values = [.. target.Values.Select(x => x + (2 * Math.Sign(x)))] };

        var moved = SlicedBarycenter.Descend([target], [1], source, new DescentSteps(0, 100, directions, Rng), default);

        Assert.InRange(Distance(moved) / Distance(source), 0, 0.03);

        double Distance(Points cloud) => SlicedDistance.Between(cloud, target, 50, Rng.For("unseen"));
    }

    [SkippableTheory]
    [InlineData(500, 500, 3)]
    [InlineData(4000, 77, 40)]
    public void The_distance_is_POTs_on_the_same_directions(int count, int otherCount, int dimension)
    {
        var random = new Random(3);
        var (a, b) = (random.Points(count, dimension), Transform(random.Points(otherCount, dimension), 1.5f, 0.1f));
        var directions = Directions.Random(37, dimension, Rng);

        var expected = PythonOracle.Ask<double>(
            "ot",
            $"""
            a, b, directions = (np.reshape(values, (-1, {dimension})) for values in given)
            answer = ot.sliced_wasserstein_distance(a, b, n_projections=len(directions), projections=directions.T)
            """,
            new[] { a.Values, b.Values, directions.Values });

        Assert.Equal(expected, SlicedDistance.Between(a, b, directions), 1e-5 * expected);
    }

    private static Points Transform(Points cloud, float scale, float shift) =>
        cloud with { Values = [.. cloud.Values.Select(x => (scale * x) + shift)] };

    private static void AssertClose(Points expected, Points actual, double slack) =>
        Assert.Equal(expected.Values, actual.Values, (a, b) => Math.Abs(a - b) <= slack);
}
