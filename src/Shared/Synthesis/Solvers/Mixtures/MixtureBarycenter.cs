using TexCluster.Imaging;
using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Discrete;
using TexCluster.Transport.Mixtures;

namespace TexCluster.Synthesis.Solvers.Mixtures;

/// <summary>
/// The mixture that minimizes Σ λ_j MW₂²(·, μ_j). Its components are barycenters of tuples of the inputs' components,
/// weighted by the cheapest coupling of those (Delon and Desolneux 2020, section 5).
/// </summary>
/// <param name="Cost">That least sum.</param>
internal sealed record MixtureBarycenter(Mixture Mixture, double Cost, bool Converged)
{
    /// <summary>Ten mixtures of four components.</summary>
    public const int MaxTuples = 1 << 20;

    /// <param name="weights">None negative, and not all zero. Only their ratios matter.</param>
    public static async Task<MixtureBarycenter> SolveAsync(
        IReadOnlyList<Mixture> mixtures, double[] weights, IExecutor executor)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights.Length, mixtures.Count, nameof(weights));
        Mixture[] inputs = [.. mixtures.Where((_, j) => weights[j] > 0)];
        double[] shares = [.. weights.Where(weight => weight > 0).Select(weight => weight / weights.Sum())];
        if (inputs is [var only])
        {
            return new MixtureBarycenter(only, 0, true);
        }

        RequireFewTuples(inputs);
        var coupling = new MultiMarginal(Array.ConvertAll(inputs, input => input.Weights));
        var costs = await LowerBoundsAsync(inputs, shares, coupling, executor);

        // A barycenter is costly, so only the tuples that a plan uses get one. Once all of a plan's costs are true, no
        // other plan can be cheaper.
        var known = new Dictionary<int, GaussianBarycenter>();
        var optimal = coupling.Solve(costs);
        while (coupling.Plan.Select(entry => entry.Tuple).Except(known.Keys).ToArray() is { Length: > 0 } tuples)
        {
            var found = await executor.RunAllAsync(tuples.Select(tuple => new AverageComponents(
                [.. coupling.MembersOf(tuple).Select((k, j) => inputs[j].Components[k])], shares, tuple)));
            foreach (var (tuple, barycenter) in tuples.Zip(found))
            {
                (known[tuple], costs[tuple]) = (barycenter, barycenter.Cost);
            }

            optimal = coupling.Solve(costs);
        }

        var plan = coupling.Plan;
        return new MixtureBarycenter(
            new Mixture([.. plan.Select(entry => entry.Mass)], [.. plan.Select(entry => known[entry.Tuple].Gaussian)]),
            plan.Sum(entry => entry.Mass * costs[entry.Tuple]),
            optimal && plan.All(entry => known[entry.Tuple].Converged));
    }

    private static void RequireFewTuples(Mixture[] inputs)
    {
        if (inputs.Aggregate(1.0, (count, input) => count * input.Weights.Length) > MaxTuples)
        {
            throw new BadInputException(
                $"the components of these {inputs.Length} inputs combine in more than {MaxTuples} ways. "
                + "Mix fewer inputs, or give each fewer components.");
        }
    }

    /// <summary>
    /// Σ_{i&lt;j} λ_i λ_j W₂² for each tuple, which is its cost if its pairs' plans agree, as two do.
    /// </summary>
    private static async Task<double[]> LowerBoundsAsync(
        Mixture[] inputs, double[] shares, MultiMarginal coupling, IExecutor executor)
    {
        var pairs = Enumerable.Range(0, inputs.Length)
            .SelectMany(j => Enumerable.Range(0, j).Select(i => (First: i, Second: j)))
            .ToArray();
        var distances = await Task.WhenAll(
            pairs.Select(pair => MixtureTransport.CostsAsync(inputs[pair.First], inputs[pair.Second], executor)));

        var bounds = new double[coupling.TupleCount];
        for (var tuple = 0; tuple < bounds.Length; tuple++)
        {
            var members = coupling.MembersOf(tuple);
            for (var pair = 0; pair < pairs.Length; pair++)
            {
                var (i, j) = pairs[pair];
                bounds[tuple] += shares[i] * shares[j] * distances[pair][members[i]][members[j]];
            }
        }

        return bounds;
    }
}

internal sealed record AverageComponents(Gaussian[] Components, double[] Weights, int Tuple) : ITask<GaussianBarycenter>
{
    public ShardKey Shard => new("barycenter", Tuple);

    public GaussianBarycenter Run(CancellationToken cancellation) =>
        GaussianBarycenter.Of(Components, Weights, cancellation);
}
