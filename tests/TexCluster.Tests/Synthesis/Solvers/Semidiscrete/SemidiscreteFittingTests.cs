using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Semidiscrete.Ascent;
using TexCluster.Transport.Semidiscrete.Hierarchy;
using TexCluster.Transport.Semidiscrete.Sources;
using static TexCluster.Tests.Synthesis.Solvers.Semidiscrete.Problems;

namespace TexCluster.Tests.Synthesis.Solvers.Semidiscrete;

public sealed class SemidiscreteFittingTests
{
    /// <summary>On a line, the quantile q of the source goes to the quantile q of the target.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(false, 4)]
    [InlineData(false, 2, 6)]
    [InlineData(true, 2, 6)]
    public async Task OnALineEachCellEndsAtItsQuantile(bool multiscale, params int[] clusters)
    {
        var targets = new Points(1, [.. Enumerable.Range(0, 20).Select(j => 0.1f * j)]);
        double[] weights = [.. Enumerable.Range(0, 20).Select(j => 1.0 + (j % 3))];
        var settings = new AsgdSettings(clusters, 400_000, "") { Weights = weights, Multiscale = multiscale };

        var fit = await FitAsync(new([1], [new([30], [4])]), targets, settings);

        double[] levels = [.. Enumerable.Range(0, 2000).Select(i => (i + 0.5) / 2000)];
        var quantiles = levels.Select(q => (float)MathNet.Numerics.Distributions.Normal.InvCDF(30, 2, q));
        var found = Assign(fit.Tree, targets, new Points(1, [.. quantiles]));
        Assert.Equal(found.Order(), found);
        Assert.All(Enumerable.Range(1, 19), j => Assert.Equal(
            weights[..j].Sum() / weights.Sum(), found.Count(target => target < j) / 2000.0, 0.006));
    }

    [Theory]
    [InlineData]
    [InlineData(5)]
    [InlineData(3, 9)]
    public async Task BlocksAndShardsGiveThePotentialsOfThePapersLoop(params int[] clusters)
    {
        var (source, targets) = (TwoBlobs(6), Cloud(45, 6));
        var settings = new AsgdSettings(clusters, 3000, "") { Replicas = 1 };
        var problem = Pose(source, targets, clusters);

        var fit = await FitAsync(source, targets, settings);

        var plain = PlainLoop(problem, Draw(source, 3000, Draws.For("samples")), targets, settings.Step);
        Assert.All(plain.Zip(fit.Tree.Potentials), pair => Assert.Equal(pair.First, pair.Second, 1e-4));
    }

    [Fact]
    public async Task AsPublishedTheStartIsZeroAndTheStepIsC()
    {
        var settings = new AsgdSettings([], 1, "") { AsPublished = true, Step = 3, Replicas = 1 };

        var fit = await FitAsync(new([1], [new([0], [1])]), new Points(1, [0, 50]), settings);

        Assert.Equal([0, -1.5f, 1.5f], fit.Tree.Potentials);
    }

    [Fact]
    public async Task ShardsGiveTheBitsOfOneSampleAtATime()
    {
        var (source, targets, settings) = (TwoBlobs(6), Cloud(200, 6), new AsgdSettings([3, 9], 20_000, ""));
        var (problem, sampler) = (Pose(source, targets, [3, 9]), new Sampler(Source.Of(source), Draws.For("samples")));
        var clusters = Enumerable.Range(0, problem.Tree.ClusterCount).Select(k => (
            Costs: new ClusterCosts(sampler, problem.Tree, k, targets),
            Ascent: new Asgd(problem.StartOf(k), problem.Hierarchy.SharesOf(k), problem.StepOf(k, settings.Step))))
            .ToArray();
        var (row, winner) = (new float[targets.Count + Asgd.Slack], new int[1]);
        for (var id = 0L; id < settings.Iterations; id++)
        {
            for (var node = 0; node < clusters.Length; node = problem.Tree.Starts[node] + winner[0])
            {
                clusters[node].Costs.Compute([id], row);
                clusters[node].Ascent.Visit(row, winner);
            }
        }

        var serial = clusters.SelectMany((cluster, k) => cluster.Ascent.State.Average(problem.Hierarchy.SharesOf(k)));
        Assert.Equal(serial.Prepend(0), (await FitAsync(source, targets, settings)).Tree.Potentials);
    }

    [Theory]
    [InlineData("subtree", 300_000, false, 8)]
    [InlineData("replica", 3001, false)]
    [InlineData("replica", 3001, true, 3, 9)]
    public async Task AnyExecutorGivesTheSameBits(string kind, int iterations, bool multiscale, params int[] clusters)
    {
        var (source, targets, wire) = (TwoBlobs(100), Cloud(4000, 100), new WireExecutor());
        var settings = new AsgdSettings(clusters, iterations, "") { Multiscale = multiscale };

        var local = await FitAsync(source, targets, settings);

        foreach (var executor in new IExecutor[] { wire, new UnrulyExecutor(3) })
        {
            var fit = await SemidiscreteFitting.FitAsync(source, targets, settings, Draws, executor);
            Assert.Equal(local.Tree.Potentials, fit.Tree.Potentials);
            Assert.Equal(local.History, fit.History);
        }

        Assert.Contains(new ShardKey(kind, 1), wire.Shards);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(27)]
    public async Task ReplicasComeCloseToTheSerialRunAtEqualSamples(int dimension)
    {
        var (source, targets, settings) =
            (TwoBlobs(dimension), Cloud(200, dimension), new AsgdSettings([], 200_000, ""));

        var replicas = await FitAsync(source, targets, settings);
        var serial = await FitAsync(source, targets, settings with { Replicas = 1 });

        Assert.InRange(
            MarginalError(replicas.Tree, targets, source), 0, 1.5 * MarginalError(serial.Tree, targets, source));
    }

    [Fact]
    public async Task TheReportedErrorFallsAndIsCloseToTheTrueOne()
    {
        var (source, targets) = (TwoBlobs(8), Cloud(500, 8));

        var fit = await FitAsync(source, targets, new([10], 200_000, ""));

        var error = MarginalError(fit.Tree, targets, source);
        Assert.InRange(error, 0, 0.06);
        Assert.InRange(fit.MarginalError, error, error + (1.5 * fit.History[^1].SamplingError));
        Assert.True(fit.History[0].MarginalError > 3 * fit.MarginalError);
    }

    [Fact]
    public async Task TheMapDoesNotDependOnTheUnit()
    {
        var (source, targets, settings) = (TwoBlobs(3), Cloud(60, 3), new AsgdSettings([4], 5000, ""));
        var larger = source with
        {
            Components = [.. source.Components.Select(part => new Gaussian(
                [.. part.Mean.Select(m => m * 256)], [.. part.Covariance.Select(c => c * 65536)]))],
        };

        var small = await FitAsync(source, targets, settings);
        var large =
            await FitAsync(larger, targets with { Values = [.. targets.Values.Select(y => y * 256)] }, settings);

        Assert.Equal(small.Tree.Potentials.Select(v => v * 65536), large.Tree.Potentials);
    }

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(0, 3, 40)]
    [InlineData(1, 1, 40)]
    [InlineData(1, 3, 1)]
    [InlineData(1, 3, 40)]
    public async Task FlatSingularAndRepeatedDataGiveAFiniteMap(double variance, int distinct, int clusters)
    {
        // The source is a point or a line, and each target comes four times.
        var source = new Mixture([1], [new([0, 0], [variance, variance, variance, variance])]);
        var targets = new Points(2, [.. Enumerable.Range(0, 8 * distinct).Select(i => (float)(i / 2 % distinct))]);
        foreach (var settings in new AsgdSettings[] { new([clusters], 1, ""), new([2, clusters], 50_000, "") })
        {
            var warmed = await FitAsync(source, targets, settings with { Multiscale = true });
            var fit = await FitAsync(source, targets, settings);

            Assert.All([.. fit.Tree.Potentials, .. warmed.Tree.Potentials], v => Assert.True(float.IsFinite(v)));
            Assert.Equal(Enumerable.Range(0, distinct), fit.Tree.Leaves.Order());
            Assert.InRange(fit.MarginalError, 0, variance > 0 && settings.Iterations > 1 ? 0.03 : 1);
        }
    }

    [Fact]
    public void SamplesHaveTheMomentsOfTheirMixture()
    {
        var points = Draw(TwoBlobs(3), 200_000, Draws);

        // E x = Σ w m, and E x xᵀ = Σ w (S + m mᵀ).
        var all = Enumerable.Range(0, points.Count).ToArray();
        Assert.Equal(-0.05, all.Average(i => points[i][1]), 0.01);
        Assert.Equal(0.695, all.Average(i => points[i][0] * points[i][2]), 0.02);
        Assert.Equal(1.295, all.Average(i => points[i][2] * points[i][2]), 0.02);
    }

    [Fact]
    public void SampleIdsSurviveTheirPacking()
    {
        long[] ids = [7, 8, 135, 263, 20_000, 1L << 40, (1L << 40) + 1];

        Assert.All(
            Enumerable.Range(0, ids.Length + 1), n => Assert.Equal(ids[..n], SampleIds.Of(ids.AsSpan(0, n)).ToArray()));
    }

    private static AscentProblem Pose(Mixture source, Points targets, int[] clusters) => AscentProblem.Of(
        Source.Of(source), targets, TargetHierarchy.Build(targets, null, clusters, Draws.For("clusters"), default));

    /// <summary>Algorithm 2, line by line, in doubles.</summary>
    private static double[] PlainLoop(AscentProblem problem, Points samples, Points targets, double scale)
    {
        var (tree, masses) = problem.Hierarchy;
        var current = Array.ConvertAll(tree.Potentials, v => (double)v);
        var (average, visits) = (current.ToArray(), new int[tree.ClusterCount]);
        for (var t = 0; t < samples.Count; t++)
        {
            for (var node = 0; node < tree.ClusterCount;)
            {
                var children = Enumerable.Range(tree.Starts[node], tree.ChildCount(node)).ToArray();
                var winner =
                    children.MinBy(j => Rows.SquaredDistance(samples[t], tree.SiteOf(j, targets)) - current[j]);
                visits[node]++;
                foreach (var j in children)
                {
                    var gradient = (masses[j] / masses[node]) - (j == winner ? 1 : 0);
                    current[j] += problem.StepOf(node, scale) / Math.Sqrt(visits[node]) * gradient;
                    average[j] += (current[j] - average[j]) / visits[node];
                }

                node = winner;
            }
        }

        return average;
    }
}
