using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;

namespace TexCluster.Tests.Transport.Mixtures;

public sealed class BuresTests
{
    /// <summary>
    /// Python for POT's map between two Gaussians, from points with exactly their moments, and its cost.
    /// </summary>
    internal const string PotBures = """
        def read(g): return np.array(g['Mean']), np.reshape(g['Covariance'], (g['Dimension'], -1))
        def spread(mean, covariance):
            axes = np.linalg.cholesky(covariance * len(mean)).T
            return mean + np.vstack([axes, -axes])
        def bures(source, target):
            x = spread(*read(source))
            linear, shift = ot.da.OT_mapping_linear(x, spread(*read(target)), reg=0)
            return ((x @ linear + shift - x) ** 2).sum(1).mean(), linear, shift
        """;

    [SkippableFact]
    public void Distances_and_maps_are_those_of_POT()
    {
        var random = new Random(1);
        var pairs = new[] { 1, 2, 27, 147 }.Select(side => new[] { random.Gaussian(side), random.Gaussian(side) })
            .ToArray();
        var expected = PythonOracle.Ask<double[][]>("ot", $"""
            {PotBures}
            answer = [np.append(*bures(a, b)[:2]) for a, b in given]
            """, pairs);

        Assert.All(pairs, (pair, index) =>
        {
            Assert.Equal(1, Bures.SquaredDistance(pair[0], pair[1]) / expected[index][0], 1e-6);
            AssertClose(expected[index][1..], Bures.Map(pair[0], pair[1]), 1e-6);
        });
    }

    [Fact]
    public void Gaussians_on_two_lines_are_as_far_apart_as_the_closed_form_says()
    {
        var random = new Random(2);
        var (u, v) = (random.Values(50), random.Values(50));
        var (first, second) = (OnLine(u), OnLine(v));
        var expected = Rows.Dot(u, u) + Rows.Dot(v, v) - (2 * Math.Abs(Rows.Dot(u, v)));

        Assert.Equal(1, Bures.SquaredDistance(first, second) / expected, 1e-9);
        Assert.Equal(Rows.Dot(u, u), Bures.SquaredDistance(first, OnLine(new double[50])), 1e-12);
        Assert.Equal(Rows.Dot(u, u), Bures.SquaredDistance(OnLine(new double[50]), first), 1e-12);

        static Gaussian OnLine(double[] axis) => new(new double[50], Matrices.SumOfSquares(axis, [1], 50));
    }

    [Theory]
    [InlineData(30, 30)]
    [InlineData(30, 4)]
    [InlineData(9, 9)]
    [InlineData(9, 0)]
    [InlineData(0, 0)]
    public void The_map_reaches_the_target_at_the_cost_of_the_distance(int sourceRank, int targetRank)
    {
        var random = new Random(3);
        var source = random.Gaussian(20, sourceRank);
        var target = random.Gaussian(20, targetRank) with { Mean = source.Mean };

        var map = Bures.Map(source, target);

        AssertClose(target.Covariance, Matrices.Congruence(map, source.Covariance), 1e-8);
        double[] move = [.. map.Zip(Matrices.Identity(20), (a, b) => a - b)];
        var cost = Matrices.Trace(Matrices.Congruence(move, source.Covariance));
        Assert.Equal(cost, Bures.SquaredDistance(source, target), 1e-7);
        Assert.Equal(cost, Bures.SquaredDistance(target, source), 1e-7);
    }

    [SkippableFact]
    public void Barycenters_are_the_fixed_points_of_Agueh_and_Carlier()
    {
        var random = new Random(4);
        Mixture[] problems = [random.Mixture(2, 12), random.Mixture(3, 12), random.Mixture(5, 3)];
        var expected = PythonOracle.Ask<double[][]>("scipy.linalg as sl", $"""
            {PotBures}
            def solve(problem):
                means, covariances = map(np.array, zip(*map(read, problem['Components'])))
                weights, centre = np.array(problem['Weights']), np.eye(len(means[0]))
                for _ in range(200):
                    root = sl.sqrtm(centre).real
                    centre = sum(w * sl.sqrtm(root @ c @ root).real for w, c in zip(weights, covariances))
                return np.append(weights @ means, centre)
            answer = [solve(problem) for problem in given]
            """, problems);

        Assert.All(problems, (problem, index) =>
        {
            var found = GaussianBarycenter.Of(problem.Components, problem.Weights);
            Assert.True(found.Converged);
            AssertClose(expected[index], [.. found.Gaussian.Mean, .. found.Gaussian.Covariance], 1e-6);
        });
    }

    [Fact]
    public void Barycenters_of_singular_diagonal_Gaussians_average_the_deviations()
    {
        Gaussian[] gaussians = [new([0, 0], [4, 0, 0, 0]), new([2, 0], [0, 0, 0, 16]), new([0, 4], [0, 0, 0, 0])];

        AssertClose([1, 0, 0, 4], GaussianBarycenter.Of(gaussians[..2], [0.5, 0.5]).Gaussian.Covariance, 1e-12);
        AssertClose([1, 0, 0, 1], GaussianBarycenter.Of(gaussians, [0.5, 0.25, 0.25]).Gaussian.Covariance, 1e-12);
    }

    private static void AssertClose(double[] expected, double[] actual, double relative)
    {
        var slack = relative * expected.Max(Math.Abs);
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= slack);
    }
}
