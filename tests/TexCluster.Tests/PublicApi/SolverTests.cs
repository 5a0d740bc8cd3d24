using TexCluster.Tests.Client;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport;
using TexCluster.Transport.Numerics;

namespace TexCluster.Tests.PublicApi;

/// <summary>The library's solvers, against closed forms and beside the command's.</summary>
public sealed class SolverTests
{
    private static readonly PointCloud Pair = new([0f, 1f], 1), Far = new([10f, 13f], 1);

    [Theory]
    [InlineData("exact", 1f)]
    [InlineData("sinkhorn", 1f)]
    [InlineData("sliced", 1f)]
    [InlineData("sliced-barycenter", 1e30f)]
    [InlineData("multilayer", 1f)]
    [InlineData("asgd", 1e-30f)]
    public async Task A_solver_moves_points_as_the_command_does(string solver, float unit)
    {
        var random = new Random(1);
        Points Draw(int count) => new(3, [.. random.Points(count, 3).Values.Select(value => value * unit)]);
        var (from, to) = (Draw(70), Draw(20));
        using var files = new CloudFiles();
        Outcome.Of([.. files.Transport(from, to), "--solver", solver, "--seed", "5"]).AssertDone();

        var (source, target) = (new PointCloud(from.Values, 3), new PointCloud(to.Values, 3));
        var moved = solver switch
        {
            "exact" => DiscreteTransport.SolveExact(source, target).Moved,
            "sinkhorn" => DiscreteTransport.SolveSinkhorn(source, target).Moved,
            "sliced" => SlicedTransport.Solve(source, target, new() { Seed = 5 }).Moved,
            "sliced-barycenter" => SlicedTransport.Barycenter([source, target], [1, 1], new() { Seed = 5 }).Moved,
            _ => (await SemidiscreteTransport.SolveFromSamplesAsync(
                source, target, solver == "asgd" ? new() { Seed = 5, Layers = 1 } : new() { Seed = 5 })).Apply(source),
        };

        Assert.Equal(files.ReadOut().Values, moved.Coordinates);
    }

    [Fact]
    public void On_the_line_the_exact_plan_keeps_the_order()
    {
        var source = new PointCloud([0f, 1f, 7f], 1).WithWeights([1, 1, 0]);

        var result = DiscreteTransport.SolveExact(source, Far.WithWeights([1, 3]));

        Assert.Equal([(0, 0, 0.25), (0, 1, 0.25), (1, 1, 0.5)], result.Plan.Select(e => (e.Source, e.Target, e.Mass)));
        Assert.Equal((0.25 * 100) + (0.25 * 169) + (0.5 * 144), result.Cost, 1e-12);
        Assert.Equal([11.5f, 13, 7], result.Moved.Coordinates.ToArray());
        Assert.Equal((true, 0), (result.Converged, result.MarginalError));
    }

    [Fact]
    public void Any_costs_can_be_given()
    {
        var result = DiscreteTransport.SolveExactWithCosts([1, 1], [5, 5], [3, -1, 2, 4]);

        Assert.Equal([(0, 1), (1, 0)], result.Plan.Select(entry => (entry.Source, entry.Target)));
        Assert.Equal(0.5, result.Cost, 1e-12);
    }

    [Fact]
    public void Sinkhorn_on_two_pairs_has_a_closed_form_which_its_potentials_give()
    {
        // The odds of keeping the order are exp((c01 + c10 − c00 − c11) / 2ε), and the costs are 100, 169, 81 and 144.
        var kept = 1 / (1 + Math.Exp(-6.0 / (2 * 4)));

        var result = DiscreteTransport.SolveSinkhorn(Pair, Far, new() { Epsilon = 4, Tolerance = 1e-6 });

        var g = result.TargetPotentials;
        Assert.Equal(4, result.Epsilon, 1e-12);
        Assert.Equal((122 * kept) + (125 * (1 - kept)), result.Cost, 1e-3);
        Assert.Equal(kept, 1 / (1 + Math.Exp((g[1] - 169 - (g[0] - 100)) / 4)), 1e-4);
        Assert.True(result.Converged);
        Assert.False(
            DiscreteTransport.SolveSinkhorn(Pair, Far.WithWeights([1, 3]), new() { MaxIterations = 1 }).Converged);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e30)]
    public void The_sliced_distance_of_a_shift_is_its_length_over_the_root_of_the_dimension(double unit)
    {
        var (source, target) = (new PointCloud([0, 0, unit, 0], 2), new PointCloud([0, 4 * unit, unit, 4 * unit], 2));

        var result = SlicedTransport.Solve(source, target);

        Assert.Equal(Math.Sqrt(8), SlicedTransport.Distance(source, target) / unit, 1e-5);
        Assert.Equal(Math.Sqrt(8), result.DistanceBefore / unit, 1e-5);
        Assert.Equal(0, result.Distance / unit, 1e-5);
    }

    [Fact]
    public void Gaussians_with_diagonal_covariances_are_moved_axis_by_axis()
    {
        GaussianMeasure narrow = new([1, 0], [1, 0, 0, 4]), wide = new([4, 4], [9, 0, 0, 1]);

        var result = GaussianTransport.Solve(narrow, wide);
        var centre = GaussianTransport.Barycenter([narrow, wide, wide], [2, 1, 1]);

        Assert.Equal(25 + 4 + 1, result.Cost, 1e-9);
        AssertClose([3, 0, 0, 0.5], result.Matrix, 1e-9);
        Assert.Equal([7f, 5f], result.Apply(new PointCloud([2f, 2f], 2)).Coordinates.ToArray());
        AssertClose([2.5, 2, 4, 0, 0, 2.25], [.. centre.Barycenter.Mean, .. centre.Barycenter.Covariance], 1e-9);
        Assert.Equal(30 / 4.0, centre.Cost, 1e-9);
        Assert.True(centre is { Converged: true, Iterations: > 0, Residual: <= 1e-12 });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-14)]
    public async Task A_normal_is_cut_at_the_quantile_of_the_weights(double unit)
    {
        // 84.13% of a standard normal lies below 1.
        var normal = new GaussianMixture([new([0], [unit * unit])], [1]);
        var target = new PointCloud([-unit, unit], 1).WithWeights([0.8413, 0.1587]);

        var result = await SemidiscreteTransport.SolveAsync(normal, target, new() { Layers = 1, Iterations = 200_000 });

        Assert.Equal([0, 1], result.Assign(new PointCloud([0.97 * unit, 1.03 * unit], 1)));
        Assert.InRange(result.MarginalError, 0, 10 * result.SamplingError);
    }

    [Fact]
    public async Task Mixtures_are_fitted_and_their_components_paired_in_order()
    {
        var samples = new PointCloud([-1f, 1f, 98f, 102f], 1);
        var target = new GaussianMixture([new([10], [1]), new([120], [16])], [1, 1]);

        var fit = await GaussianMixtureTransport.FitAsync(samples, new() { Components = 2 });
        var result = await GaussianMixtureTransport.SolveAsync(fit.Mixture, target);
        var centre = await GaussianMixtureTransport.BarycenterAsync([fit.Mixture, target], [1, 1]);

        Assert.Equal((100 + 400 + 4) / 2.0, result.Cost, 1e-3);
        AssertClose([9, 11, 116, 124], [.. result.Apply(samples).Coordinates], 1e-3);
        AssertClose([5, 110], [.. centre.Barycenter.Components.Select(each => each.Mean[0]).Order()], 1e-3);
        Assert.Equal(result.Cost / 4, centre.Cost, 1e-3);
        Assert.True(fit.Converged && result.Converged && centre.Converged);
    }

    [Fact]
    public void Measures_keep_copies_of_what_they_are_given()
    {
        var (coordinates, numbers) = (new[] { 1f, 2f }, new[] { 1.0, 3.0 });
        var cloud = new PointCloud(coordinates, 1).WithWeights(numbers);
        var gaussian = new GaussianMeasure(numbers.AsSpan(0, 1), numbers.AsSpan(1));

        Array.Clear(coordinates);
        Array.Clear(numbers);

        Assert.Equal([1, 2, 0.25, 0.75], [.. cloud.Coordinates, .. cloud.Weights.ToArray()]);
        Assert.Equal((1, 3), (gaussian.Mean[0], gaussian.Covariance[0]));
        Assert.Equal([0.5, 0.5], Pair.Weights.ToArray());
    }

    [Fact]
    public async Task Every_iteration_can_be_cancelled()
    {
        var (stop, normal) = (new CancellationToken(canceled: true), new GaussianMeasure([0], [1]));
        var mixture = new GaussianMixture([normal], [1]);
        Func<Task>[] calls =
        [
            () => Task.FromResult(DiscreteTransport.SolveExact(Pair, Far, stop)),
            () => Task.FromResult(DiscreteTransport.SolveExactWithCosts([1], [1], [1], stop)),
            () => Task.FromResult(DiscreteTransport.SolveSinkhorn(Pair, Far, null, stop)),
            () => Task.FromResult(SlicedTransport.Distance(Pair, Far, null, stop)),
            () => Task.FromResult(SlicedTransport.Solve(Pair, Far, null, stop)),
            () => Task.FromResult(GaussianTransport.Barycenter([normal, normal, normal], [1, 1, 1], stop)),
            () => SemidiscreteTransport.SolveAsync(mixture, Far, null, stop),
            () => GaussianMixtureTransport.FitAsync(Pair, null, stop),
            () => GaussianMixtureTransport.SolveAsync(mixture, mixture, null, stop),
        ];

        await Assert.AllAsync(calls, call => Assert.ThrowsAnyAsync<OperationCanceledException>(call));
    }

    [Fact]
    public void Bad_arguments_are_refused_at_once_by_name()
    {
        var (plane, large) = (new PointCloud([0f, 1f], 2), new PointCloud(new float[11_586], 1));

        Refusal.Of("coordinates", "whole points of 2", () => new PointCloud([1f, 2f, 3f], 2));
        Refusal.Of("coordinates", "Point 1 has", () => new PointCloud([0, 1e39], 1));
        Refusal.Of("dimension", "1 to 4096", () => new PointCloud([1f], 0));
        Refusal.Of("weights", "Give 2", () => Pair.WithWeights([1]));
        Refusal.Of("weights", "NaN", () => Pair.WithWeights([1, double.NaN]));
        Refusal.Of("weights", "Every weight is 0", () => Pair.WithWeights([0, 0]));
        Refusal.Of("target", "2 dimensions", () => DiscreteTransport.SolveExact(Pair, plane));
        Refusal.Of("target", "at most 134217728", () => DiscreteTransport.SolveExact(large, large));
        Refusal.Of("costs", "forbid", () => DiscreteTransport.SolveExactWithCosts([1], [1], [double.PositiveInfinity]));
        Refusal.Of("options", "Epsilon", () => DiscreteTransport.SolveSinkhorn(Pair, Far, new() { Epsilon = 1e-9 }));
        Refusal.Of("Tolerance", "0 to 1", () => new SinkhornOptions { Tolerance = double.NaN });
        Refusal.Of("target", "equal weight", () => SlicedTransport.Solve(Pair, Far.WithWeights([1, 2])));
        Refusal.Of("clouds", "empty", () => SlicedTransport.Barycenter([], []));
        Refusal.Of("covariance", "not symmetric", () => new GaussianMeasure([0, 0], [1, 0.5, 0, 1]));
        Refusal.Of("covariance", "negative eigenvalue", () => new GaussianMeasure([0, 0], [1, 2, 2, 1]));
        Refusal.Of("samples", "1e15", () => GaussianMixtureTransport.FitAsync(new([1e16], 1)));
        Refusal.Of(
            "options", "exceeds", () => SemidiscreteTransport.SolveFromSamplesAsync(Pair, Far, new() { Clusters = 3 }));
    }

    private static void AssertClose(double[] expected, IReadOnlyList<double> actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Count);
        Assert.All(expected, (value, i) => Assert.Equal(value, actual[i], tolerance));
    }
}
