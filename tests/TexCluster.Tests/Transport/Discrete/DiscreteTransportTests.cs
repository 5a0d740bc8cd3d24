using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Discrete;
using TexCluster.Transport.Numerics;

namespace TexCluster.Tests.Transport.Discrete;

public sealed class DiscreteTransportTests
{
    [SkippableFact]
    public void Exact_costs_are_those_of_POT_with_ties_negative_costs_and_empty_points()
    {
        var random = new Random(1);
        var problems = Enumerable.Range(0, 200).Select(trial =>
        {
            var (rows, columns) = (random.Next(1, 40), random.Next(1, 40));
            var costs = random.Values(rows * columns).Select(cost => trial % 2 == 0 ? cost : Math.Round(2 * cost));
            return new[] { Weights(rows, trial % 3), Weights(columns, trial % 3), [.. costs] };
        }).ToArray();

        var expected = PythonOracle.Ask<double[]>(
            "ot", "answer = [ot.emd2(a, b, np.reshape(c, (len(a), -1)) + 2.) - 2 for a, b, c in given]", problems);

        Assert.All(problems, (problem, index) =>
        {
            var plan = ExactTransport.Solve(problem[0], problem[1], problem[2]);
            Assert.Equal(expected[index], plan.Cost, 1e-11);
            AssertCouples(plan, problem[0], problem[1]);
        });

        double[] Weights(int count, int kind) => kind == 0 ? random.Weights(count) : Cloud.Of(
            null, [.. Enumerable.Range(0, count).Select(i => kind == 1 || i == 0 ? 1.0 : random.Next(3))]).Weights;
    }

    [SkippableFact]
    public void Two_thousand_weighted_points_cost_what_POT_says()
    {
        var random = new Random(2);
        var (source, target) = (RandomCloud(random, 2000, 3), RandomCloud(random, 2000, 3));
        var expected = PythonOracle.Ask<double>(
            "ot", $"{ReadClouds}\nanswer = ot.emd2(a, b, ot.dist(x, y), numItermax=10**8)", new[] { source, target });

        var plan = ExactTransport.Solve(source.Weights, target.Weights, Cloud.Costs(source.Points, target.Points));

        Assert.Equal(1, plan.Cost / expected, 1e-6);
        AssertCouples(plan, source.Weights, target.Weights);
    }

    [Fact]
    public void On_a_line_the_exact_plan_pairs_the_points_in_order()
    {
        var random = new Random(3);
        var (source, target) = (Cloud.Of(random.Points(300, 1)), Cloud.Of(random.Points(300, 1)));
        var expected = source.Points.Values.Order().Zip(target.Points.Values.Order(), (x, y) => (double)x - y);

        var plan = ExactTransport.Solve(source.Weights, target.Weights, Cloud.Costs(source.Points, target.Points));

        Assert.Equal(expected.Average(gap => gap * gap), plan.Cost, 1e-12);
    }

    [SkippableFact]
    public void Sinkhorn_gives_the_cost_and_images_of_POT()
    {
        var random = new Random(4);
        var (source, target) = (RandomCloud(random, 130, 5), RandomCloud(random, 101, 5));
        var expected = PythonOracle.Ask<double[]>("ot", $"""
            {ReadClouds}
            plan = ot.sinkhorn(a, b, ot.dist(x, y), 0.05, method='sinkhorn_log', numItermax=10**4)
            answer = np.append((plan * ot.dist(x, y)).sum(), plan @ y / a[:, None])
            """, new[] { source, target });

        var fit = Sinkhorn.Solve(source, target, new SinkhornSettings(0.05, 1e-6, 10_000));

        Assert.True(fit.Converged);
        Assert.Equal(1, fit.Cost / expected[0], 1e-5);
        Assert.Equal(expected[1..], fit.Images.Values.Select(value => (double)value), (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void With_a_tiny_epsilon_Sinkhorn_reaches_the_exact_cost_wherever_the_points_lie(float offset)
    {
        var random = new Random(5);
        var (source, target) = (Shifted(RandomCloud(random, 60, 4)), Shifted(RandomCloud(random, 50, 4)));
        (target.Weights[0], target.Weights[1]) = (0, target.Weights[0] + target.Weights[1]);
        var exact = ExactTransport.Solve(source.Weights, target.Weights, Cloud.Costs(source.Points, target.Points));

        var fit = Sinkhorn.Solve(source, target, new(1e-4 * Cloud.MeanCost(source, target), 1e-4, 200_000));

        Assert.True(fit.Converged);
        Assert.Equal(1, fit.Cost / exact.Cost, 1e-3);

        Cloud Shifted(Cloud cloud) =>
            cloud with { Points = new Points(4, [.. cloud.Points.Values.Select(value => value + offset)]) };
    }

    [Fact]
    public void Sinkhorn_says_when_it_ran_out_of_iterations()
    {
        var random = new Random(6);

        var fit = Sinkhorn.Solve(RandomCloud(random, 40, 2), RandomCloud(random, 40, 2), new(1e-4, 1e-6, 7));

        Assert.Equal((7, false), (fit.Iterations, fit.Converged));
        Assert.InRange(fit.MarginalError, 1e-3, 1);
    }

    [SkippableFact]
    public void Couplings_of_several_sets_cost_what_a_linear_program_says()
    {
        var random = new Random(7);
        var problems = Enumerable.Range(0, 60).Select(trial =>
        {
            var marginals = Enumerable.Range(0, 2 + (trial % 3)).Select(_ => random.Next(1, 6))
                .Select(size => trial % 2 == 0 ? random.Weights(size) : [.. Enumerable.Repeat(1.0 / size, size)])
                .ToArray();
            return new { marginals, costs = random.Values(new MultiMarginal(marginals).TupleCount) };
        }).ToArray();
        var expected = PythonOracle.Ask<double[]>("scipy.optimize as so", """
            def solve(marginals, costs):
                members = np.unravel_index(np.arange(len(costs)), [len(m) for m in marginals], order='F')
                rows = [members[j] == k for j, m in enumerate(marginals) for k in range(len(m))]
                return so.linprog(costs, A_eq=np.array(rows, float), b_eq=np.concatenate(marginals)).fun
            answer = [solve(**problem) for problem in given]
            """, problems);

        Assert.All(problems, (problem, index) =>
        {
            var coupling = new MultiMarginal(problem.marginals);
            Assert.True(coupling.Solve(problem.costs));
            Assert.Equal(expected[index], coupling.Plan.Sum(entry => entry.Mass * problem.costs[entry.Tuple]), 1e-9);
        });
    }

    private static string ReadClouds => """
        a, b = (np.array(cloud['Weights']) for cloud in given)
        x, y = (np.reshape(cloud['Points']['Values'], (cloud['Count'], -1)) for cloud in given)
        """;

    private static Cloud RandomCloud(Random random, int count, int dimension) =>
        new(random.Points(count, dimension), random.Weights(count));

    private static void AssertCouples(TransportPlan plan, double[] source, double[] target)
    {
        var (sent, received) = (plan.Flows.ToLookup(flow => flow.Source), plan.Flows.ToLookup(flow => flow.Target));
        Assert.True(plan.Converged);
        Assert.All(source, (weight, i) => Assert.Equal(weight, sent[i].Sum(flow => flow.Mass), 1e-12));
        Assert.All(target, (weight, j) => Assert.Equal(weight, received[j].Sum(flow => flow.Mass), 1e-12));
    }
}
