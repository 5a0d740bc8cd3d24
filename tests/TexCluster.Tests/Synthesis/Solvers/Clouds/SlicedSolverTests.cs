using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Solvers.Clouds;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Numerics;

namespace TexCluster.Tests.Synthesis.Solvers.Clouds;

public sealed class SlicedSolverTests
{
    [Theory]
    [InlineData(1e-30)]
    [InlineData(4e37)]
    public async Task A_stretch_and_shift_is_recovered_at_any_scale(double scale)
    {
        var values = new Random(1).Values(600);
        var source = new Points(3, [.. values.Select(x => (float)(scale * x))]);
        var target = new Points(3, [.. values.Select(x => (float)(scale * ((2 * x) + 5)))]);

        var solution = await SlicedSolver.Projection.SolveAsync(Problem(source, target), default, new WireExecutor());

        var facts = solution.Facts.ToDictionary(fact => fact.Name, fact => (fact.Number ?? 0) / scale);
        Assert.Equal(target.Values, solution.Moved.Rounded.Values, (a, b) => Math.Abs(a - b) <= 1e-4 * scale);
        Assert.Equal(Math.Sqrt(values.Average(x => (x + 5) * (x + 5))), facts["sliced_distance_before"], 0.1);
        Assert.InRange(facts["sliced_distance"], 0, 1e-4);
    }

    [Fact]
    public async Task A_barycenter_has_the_weighted_mean_and_the_same_bits_through_the_wire()
    {
        var random = new Random(2);
        var problem = Problem(random.Points(300, 2), new Points(2, [8, 8]), new Points(2, [0, 0, 0, 0])) with
        {
            Shares = Weights.Of(0, 1, 3),
        };
        using var local = Textures.Local();

        Assert.All(await SolveAsync(problem, local), value => Assert.Equal(2, value, 1e-5));

        problem = Problem(random.Points(300, 2), random.Points(50, 2), random.Points(999, 2));
        Assert.Equal(await SolveAsync(problem, local), await SolveAsync(problem, new WireExecutor()));

        static async Task<float[]> SolveAsync(CloudProblem problem, IExecutor executor) =>
            (await SlicedSolver.Barycenter.SolveAsync(problem, default, executor)).Moved.Rounded.Values;
    }

    private static CloudProblem Problem(params Points[] clouds) =>
        new([.. clouds], [.. clouds.Select(_ => "cloud.npy")], null, new Dictionary<string, double>());
}
