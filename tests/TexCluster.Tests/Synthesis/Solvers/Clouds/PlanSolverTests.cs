using TexCluster.Imaging;
using TexCluster.Synthesis.Solvers.Clouds;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Numerics;

namespace TexCluster.Tests.Synthesis.Solvers.Clouds;

public sealed class PlanSolverTests
{
    [Theory]
    [InlineData("exact", 1, 1e-6)]
    [InlineData("exact", 1e30, 1e-6)]
    [InlineData("sinkhorn", 1, 0.15)]
    [InlineData("sinkhorn", 1e-30, 0.15)]
    [InlineData("gmm", 1, 1e-4)]
    [InlineData("gmm", 1e30, 1e-4)]
    public async Task A_stretch_and_shift_is_recovered_at_any_scale(string solver, double scale, double slack)
    {
        var values = new Random(1).Values(600);
        var source = new Points(3, [.. values.Select(x => (float)(scale * x))]);
        var target = new Points(3, [.. values.Select(x => (float)(scale * ((2 * x) + 5)))]);
        Dictionary<string, double> options = new() { ["components"] = 1, ["epsilon"] = 3e-4, ["iterations"] = 1e5 };

        var solution = await SolveAsync(solver, source, target, null, options);

        var facts = solution.Facts.ToDictionary(fact => fact.Name);
        Assert.Equal(target.Values, solution.Moved.Rounded.Values, (a, b) => Math.Abs(a - b) <= 2 * slack * scale);
        Assert.Equal(3 * values.Average(x => (x + 5) * (x + 5)), facts["plan_cost"].Number.Value / scale / scale, 0.05);
        Assert.Equal("yes", facts["converged"].Text);
    }

    [Theory]
    [InlineData("exact")]
    [InlineData("sinkhorn")]
    public async Task A_point_that_is_split_goes_to_the_weighted_mean(string solver)
    {
        var solution = await SolveAsync(solver, new Points(1, [0]), new Points(1, [4, 8, 100]), [0.25, 0.75, 0], []);

        Assert.Equal(7, solution.Moved.Rounded.Values[0], 1e-3);
    }

    [Theory]
    [InlineData("exact")]
    [InlineData("sinkhorn")]
    [InlineData("gmm")]
    public async Task Equal_points_stay_where_they_are(string solver)
    {
        var cloud = new Points(2, [3, 4, 3, 4]);

        Assert.Equal(cloud.Values, (await SolveAsync(solver, cloud, cloud, null, [])).Moved.Rounded.Values);
    }

    [Theory]
    [InlineData("exact", 20_000, 1)]
    [InlineData("sinkhorn", 20_000, 1)]
    [InlineData("gmm", 1, 20_000)]
    public async Task A_problem_too_large_for_memory_is_refused(string solver, int count, int dimension)
    {
        var cloud = Points.Allocate(count, dimension);

        var refusal = await Assert.ThrowsAsync<BadInputException>(() => SolveAsync(solver, cloud, cloud, null, []));

        Assert.Contains("a.npy", refusal.Message);
    }

    private static Task<CloudSolution> SolveAsync(
        string name, Points source, Points target, double[] weights, Dictionary<string, double> options) =>
        CloudSolvers.All.Single(solver => solver.Name == name).SolveAsync(
            new CloudProblem([source, target], ["a.npy", "b.npy"], weights, options), default, new WireExecutor());
}
