using TexCluster.Synthesis.Solvers.Clouds;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport;
using TexCluster.Transport.Numerics;
using static TexCluster.Tests.Client.CloudRun;

namespace TexCluster.Tests.Client;

/// <summary>Clouds with outliers, offsets and unlike units get the right answer, or a warning.</summary>
public sealed class HardCloudTests
{
    private static readonly PrecisePoints Round = Normal(1, 1000, 1, 1), Few = Normal(2, 50, 1, 1);

    [SkippableTheory]
    [InlineData("exact", "plan_cost", 1e-6)]
    [InlineData("exact", "cost", 1e-6)]
    [InlineData("sinkhorn", "plan_cost", 0.03)]
    public void Timestamps_have_the_cost_that_POT_finds(string solver, string figure, double slack)
    {
        var source = Changed(Normal(3, 100, 1, 1), (_, _, value) => value + 1.7e9);
        var target = Changed(Normal(4, 100, 3, 0.2), (_, _, value) => value + 1.7e9 + 1);

        var run = CloudRun.Of(solver, source, target);

        Assert.Equal(1, run[figure] / CostByPot(source, target), slack);
        Assert.NotNull(run.Moved.Exact);
    }

    [Fact]
    public void Float32_is_written_where_it_holds_the_result()
    {
        Assert.Null(CloudRun.Of("sinkhorn", Round, Few).Moved.Exact);
        Assert.Equal(Few.Exact, CloudRun.Of("exact", Few, Few).Moved.Exact);
        Assert.Equal(1.7e9 + 1, CloudRun.Of("exact", Few, PrecisePoints.Of(2, [1.7e9 + 1, 0])).Moved[0, 0]);
    }

    [SkippableTheory]
    [InlineData("multilayer", 1, 1e3)]
    [InlineData("multilayer", 1, 1e5)]
    [InlineData("multiscale", 1, 1e3)]
    [InlineData("asgd", 1, 1e3)]
    [InlineData("asgd", 10, 1e3)]
    public void Far_targets_get_their_share(string solver, int far, double distance)
    {
        var target = Changed(Few, (j, k, value) => value + (j < far && k == 0 ? distance : 0));

        var run = CloudRun.Of(solver, Round, target, "--iterations", "1e5");

        Assert.Equal(20 * far, Enumerable.Range(0, Round.Count).Count(i => run.Moved[i, 0] > distance / 2));
        Assert.Equal(1, run["cost"] / CostByPot(Round, target), solver == "multilayer" ? 1e-2 : 1e-6);
        Assert.Equal((true, 0, ""), (run.Converged, run["starved_targets"], run.Warnings));
    }

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(9)]
    public void A_corrected_flat_map_between_clouds_of_one_size_is_the_optimal_assignment(int dimension)
    {
        double[] ones = [.. Enumerable.Repeat(1.0, dimension)];
        var (source, target) = (Normal(5, 200, ones), Normal(6, 200, ones));

        var run = CloudRun.Of("asgd", source, target, "--iterations", "100");

        Assert.Equal(0, run["marginal_error"], 1e-12);
        Assert.Equal(1, run["cost"] / CostByPot(source, target), 1e-5);
    }

    [Fact]
    public async Task A_corrected_map_is_the_same_through_the_wire()
    {
        var target = Changed(Few, (j, _, value) => value + (j == 0 ? 1e3 : 0));
        var options = new Dictionary<string, double> { ["iterations"] = 1e4 };
        var problem = new CloudProblem([Round, target], ["a.npy", "b.npy"], null, options);
        using var local = Textures.Local();

        var here = await SemidiscreteSolver.Multilayer.SolveAsync(problem, default, local);
        var there = await SemidiscreteSolver.Multilayer.SolveAsync(problem, default, new WireExecutor());

        Assert.Equal("yes", there.Facts.Single(fact => fact.Name == "corrected").Text);
        Assert.Equal(ValuesOf(here.Moved), ValuesOf(there.Moved));
    }

    [Fact]
    public async Task A_far_target_takes_its_tail_of_a_normal()
    {
        // 2.275% of a standard normal lies above 2.
        var target = new PointCloud([-1, 0, 1, 1e5], 1).WithWeights([0.3, 0.4, 0.27725, 0.02275]);

        var result = await SemidiscreteTransport.SolveAsync(
            new GaussianMixture([new([0], [1])], [1]), target, new() { Layers = 1, Iterations = 10_000 });

        Assert.Equal([0, 1, 2, 3], result.Assign(new PointCloud([-0.55, -0.5, 1.97, 2.03], 1)));
        Assert.True(result is { Converged: true, Corrected: true, StarvedTargets: [] });
    }

    [Fact]
    public async Task Targets_that_no_map_can_serve_are_named()
    {
        PrecisePoints source = new Points(1, [0, 0, 0, 1]), target = new Points(1, [5, 6, 7, 8]);

        var run = CloudRun.Of("asgd", source, target, "--iterations", "1000");
        var result = await SemidiscreteTransport.SolveFromSamplesAsync(
            new(ValuesOf(source), 1), new(ValuesOf(target), 1), new() { Layers = 1, Iterations = 1000 });

        Assert.Equal((false, 2), (run.Converged, run["starved_targets"]));
        Assert.Contains("target.npy has 2 starved targets", run.Warnings);
        Assert.True(result is { Converged: false, StarvedTargets.Length: 2 });
    }

    [Theory]
    [InlineData("sinkhorn", "--iterations", "1")]
    [InlineData("gmm", "--iterations", "1")]
    [InlineData("sliced", "--iterations", "1", "--directions", "1")]
    [InlineData("sliced-barycenter", "--iterations", "1", "--directions", "1")]
    public void A_solver_that_is_cut_short_says_so(string solver, params string[] options)
    {
        var (source, target) = (Normal(3, 200, 1, 1), Normal(4, 200, 3, 0.5));

        var (cut, whole) = (CloudRun.Of(solver, source, target, options), CloudRun.Of(solver, source, target));

        Assert.Equal((false, true, ""), (cut.Converged, whole.Converged, whole.Warnings));
        Assert.Contains("did not converge", cut.Warnings);
    }

    [Theory]
    [InlineData("exact", "did not converge")]
    [InlineData("sliced", "may not tell those apart")]
    public void Detail_that_is_too_fine_beside_the_whole_is_warned_of(string solver, string words)
    {
        PrecisePoints Groups(int seed) => Changed(Normal(seed, 60, 1, 1), (i, _, value) => value + (i % 2 * 1e9));

        Assert.Contains(words, CloudRun.Of(solver, Groups(1), Groups(2)).Warnings);
    }

    [Fact]
    public void A_blur_that_flattens_a_column_is_warned_of() =>
        Assert.Contains("column 1 of the result", CloudRun.Of("sinkhorn", Few, Normal(3, 50, 1, 1e-4)).Warnings);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e3, 1e-3)]
    [InlineData(1e-6, 1e6)]
    public void Mixtures_give_each_column_its_deviation(double first, double second)
    {
        var source = Changed(Normal(3, 1000, first, second, 0), (_, k, value) => k == 2 ? 5 : value);
        var target = Changed(Normal(4, 1000, 3 * first, 0.2 * second, 0), (_, _, value) => value + 1e4);

        var moved = CloudRun.Of("gmm", source, target).Moved;

        var (got, wanted) = (ColumnSpread.Of(moved).Deviations, ColumnSpread.Of(target).Deviations);
        Assert.All([0, 1], k => Assert.Equal(1, got[k] / wanted[k], 1e-3));
        Assert.Equal((0, 1e4), (got[2], moved[0, 2]));
    }

    [Fact]
    public void Mixtures_keep_the_shape_of_groups_that_are_far_apart()
    {
        PrecisePoints Apart(PrecisePoints points) => Changed(points, (i, _, value) => value + (i % 2 * 1e4));

        var run = CloudRun.Of("gmm", Apart(Round), Apart(Normal(4, 1000, 3, 0.2)), "--components", "2");

        var near = ColumnSpread.Of(run.Moved.Pick([.. Enumerable.Range(0, 500).Select(i => 2 * i)])).Deviations;
        Assert.Equal([1, 1], [near[0] / 3, near[1] / 0.2], (a, b) => Math.Abs(a - b) < 0.1);
    }

    [Fact]
    public void Mixtures_keep_their_components_unless_both_clouds_are_normal()
    {
        var target = Changed(Normal(4, 1000, 1, 1), (i, _, value) => value + (i % 2 * 20));

        var (usual, four) = (CloudRun.Of("gmm", Round, target), CloudRun.Of("gmm", Round, target, "--components", "4"));

        Assert.Equal(ValuesOf(four.Moved), ValuesOf(usual.Moved));
    }

    [Fact]
    public void Mixtures_leave_a_cloud_on_itself_in_any_order()
    {
        var reversed = Round.Pick([.. Enumerable.Range(0, Round.Count).Reverse()]);

        var moved = CloudRun.Of("gmm", Round, reversed, "--components", "4").Moved;

        Assert.Equal(ValuesOf(Round), ValuesOf(moved), (a, b) => Math.Abs(a - b) < 1e-3);
    }

    private static double CostByPot(PrecisePoints source, PrecisePoints target) => PythonOracle.Ask<double>(
        "ot",
        "x, y = (np.array(cloud).reshape(-1, int(given[2][0])) for cloud in given[:2])\n"
        + "answer = ot.emd2([], [], ((x[:, None] - y) ** 2).sum(2))",
        new[] { ValuesOf(source), ValuesOf(target), [source.Dimension] });
}
