using TexCluster.Tests.Client;
using TexCluster.Transport;
using TexCluster.Transport.Numerics;
using static TexCluster.Tests.Client.CloudRun;

namespace TexCluster.Tests.PublicApi;

/// <summary>
/// An optimal plan for |x − y|² stays the same when either measure is shifted or scaled. So the moved points follow the
/// target, and do not notice the source.
/// </summary>
public sealed class SolverInvarianceTests
{
    private static readonly PrecisePoints Source = Normal(1, 240, 1, 1), Target = Normal(2, 12, 3, 0.2);

    /// <summary>A scale and a shift for the source, then for the target. Doubles keep six digits in each.</summary>
    private static readonly (double Scale, double Shift)[][] Changes =
    [
        [(1, 0), (1, 1e4)],
        [(1, 1.7e9), (1, 1.7e9)],
        [(1e-12, 0), (1e-12, 0)],
        [(1e-3, -7), (1e6, 3e12)],
        [(1e9, 1e13), (1e-60, 1e-55)],
    ];

    [Theory]
    [InlineData("exact")]
    [InlineData("sinkhorn")]
    [InlineData("gmm")]
    [InlineData("sliced")]
    [InlineData("multilayer")]
    [InlineData("asgd")]
    [InlineData("multiscale")]
    public Task The_command_follows_shifts_and_scales(string solver) => AssertFollowsAsync((source, target) =>
    {
        string[] options = solver switch
        {
            "multilayer" or "asgd" or "multiscale" => ["--iterations", "2000"],
            "gmm" => ["--components", "3"],
            _ => [],
        };
        var run = CloudRun.Of(solver, source, target, options);
        return Task.FromResult(ValuesOf(run.Moved));
    });

    [Theory]
    [InlineData("exact")]
    [InlineData("sinkhorn")]
    [InlineData("gmm")]
    [InlineData("gaussian")]
    [InlineData("sliced")]
    [InlineData("samples")]
    [InlineData("mixture")]
    public Task The_library_follows_shifts_and_scales(string solver) => AssertFollowsAsync(async (from, to) =>
    {
        var (source, target, few) = (CloudOf(from), CloudOf(to), new SemidiscreteOptions { Iterations = 20_000 });
        var moved = solver switch
        {
            "exact" => DiscreteTransport.SolveExact(source, target).Moved,
            "sinkhorn" => DiscreteTransport.SolveSinkhorn(source, target).Moved,
            "gmm" => (await GaussianMixtureTransport.SolveAsync(await FitAsync(from, 3), await FitAsync(to, 3)))
                .Apply(source),
            "gaussian" => GaussianTransport
                .Solve((await FitAsync(from, 1)).Components[0], (await FitAsync(to, 1)).Components[0]).Apply(source),
            "sliced" => SlicedTransport.Solve(source, target).Moved,
            "samples" => (await SemidiscreteTransport.SolveFromSamplesAsync(source, target, few)).Apply(source),
            _ => (await SemidiscreteTransport.SolveAsync(await FitAsync(from, 2), target, few)).Apply(source),
        };
        return [.. moved.PreciseCoordinates];
    });

    [Theory]
    [InlineData(1, 1e9)]
    [InlineData(1e-40, 0)]
    public async Task Barycenters_follow_a_common_scale_and_the_mean_of_the_shifts(double scale, double shift)
    {
        var (plain, changed) = (await SolveAsync(1, 0), await SolveAsync(scale, shift));

        Assert.Equal(plain, changed.Select(value => (value - (shift / 4)) / scale), (a, b) => Math.Abs(a - b) < 1e-3);

        static async Task<double[]> SolveAsync(double scale, double shift)
        {
            var (first, second) = (Placed(Source, (scale, 0)), Placed(Normal(3, 240, 3, 0.2), (scale, shift)));
            var sliced = SlicedTransport.Barycenter([CloudOf(first), CloudOf(second)], [3, 1]);
            var mixed = await GaussianMixtureTransport.BarycenterAsync(
                [await FitAsync(first, 3), await FitAsync(second, 3)], [3, 1]);
            return
            [
                .. sliced.Moved.PreciseCoordinates,
                .. mixed.Barycenter.Components.SelectMany(component => component.Mean),
                .. ValuesOf(CloudRun.Of("sliced-barycenter", first, second, "--weights", "3,1").Moved),
            ];
        }
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-12, 0)]
    [InlineData(1e-12, 1e-4)]
    [InlineData(1e9, 1e14)]
    public async Task A_mixture_map_sends_each_component_to_its_own(double unit, double shift)
    {
        GaussianMixture Pair(double left, double right, double deviation) => new(
            [.. new[] { left, right }.Select(mean =>
                new GaussianMeasure([shift + (mean * unit)], [deviation * deviation * unit * unit]))],
            [1, 1]);

        var result = await GaussianMixtureTransport.SolveAsync(Pair(-10, 10, 1), Pair(0, 100, 2));

        var moved = result.Apply(new PointCloud([shift - (9 * unit), shift + (9 * unit)], 1)).PreciseCoordinates;
        Assert.Equal([2, 98], moved.Select(value => (value - shift) / unit), (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(((100 + 8100) / 2) + 1, result.Cost / unit / unit, 1e-2);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    [InlineData(1e-12)]
    public void The_Gaussian_map_pushes_the_covariance_forward_in_columns_of_any_units(double ratio)
    {
        double[] units = [ratio, 1, Math.Sqrt(ratio)];
        double[] from = [1, 0.5, -0.3, 0.5, 2, 0.4, -0.3, 0.4, 1], to = [4, -1, 0.2, -1, 1, 0.1, 0.2, 0.1, 0.5];
        double[] InUnits(double[] matrix) => [.. matrix.Select((value, at) => value * units[at / 3] * units[at % 3])];

        double[] map = [.. GaussianTransport.Solve(new([0, 0, 0], InUnits(from)), new([0, 0, 0], InUnits(to))).Matrix];

        // Only one positive definite A has A Σ₀ A = Σ₁.
        var pushed = Matrices.Congruence(map, InUnits(from));
        Assert.Equal(
            to, pushed.Select((value, at) => value / units[at / 3] / units[at % 3]), (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.NotNull(Cholesky.Factor(map, 0));
    }

    private static async Task AssertFollowsAsync(Func<PrecisePoints, PrecisePoints, Task<double[]>> move)
    {
        // A collapsed result would follow too. Mixtures of so few targets keep little more than half of the spread.
        var plain = await move(Source, Target);
        Assert.InRange(ColumnSpread.Of(PrecisePoints.Of(2, plain)).Total / ColumnSpread.Of(Target).Total, 0.5, 1.1);

        foreach (var change in Changes)
        {
            var moved = await move(Placed(Source, change[0]), Placed(Target, change[1]));

            // The last digit of an input may carry a point across a border.
            var agreeing = plain.Zip(moved, (a, b) => Math.Abs(a - ((b - change[1].Shift) / change[1].Scale)) < 0.01);
            Assert.InRange(agreeing.Average(agrees => agrees ? 1.0 : 0), 0.97, 1);
        }
    }

    private static PrecisePoints Placed(PrecisePoints points, (double Scale, double Shift) place) =>
        Changed(points, (_, _, value) => (value * place.Scale) + place.Shift);

    private static PointCloud CloudOf(PrecisePoints points) => new(ValuesOf(points), points.Dimension);

    private static async Task<GaussianMixture> FitAsync(PrecisePoints points, int components) =>
        (await GaussianMixtureTransport.FitAsync(CloudOf(points), new() { Components = components })).Mixture;
}
