using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Semidiscrete;
using TexCluster.Transport.Semidiscrete.Ascent;

namespace TexCluster.Synthesis.Solvers.Semidiscrete;

/// <summary>
/// Mérigot's warm start (Leclaire and Rabin 2019, section 3.1): a flat problem on each layer, coarse to fine, in
/// which every site starts with what its cluster's potential has gained.
/// </summary>
internal static class MultiscaleAscent
{
    /// <summary>The part of the iterations that the layers above the targets share.</summary>
    private const double CoarsePart = 0.2;

    public static async Task<SemidiscreteFit> FitAsync(AscentInputs inputs, AsgdSettings settings, IExecutor executor)
    {
        var problem = inputs.Problem.Value;
        var (tree, layers) = (problem.Tree, settings.Clusters.Length);
        var coarse = (long)(CoarsePart * settings.Iterations / Math.Max(1, layers));
        var (potentials, spent, history) = (new float[1], 0L, new List<Convergence>());
        for (var (first, end) = (0, 1); ; (first, end) = (tree.Starts[first], tree.Starts[end]))
        {
            var isLast = tree.Starts[first] == tree.ClusterCount;
            var flat = Flatten(problem, first, end, potentials);
            var iterations = isLast ? settings.Iterations - spent : coarse;
            var fit = iterations == 0 ? new SemidiscreteFit(flat.Tree, []) : await SemidiscreteFitting.AscendAsync(
                inputs with
                {
                    Problem = new(flat),
                    Targets = isLast ? inputs.Targets : new(tree.Centres),
                    Key = inputs.Key + (ulong)first,
                },
                settings with { Iterations = iterations, Portion = (Reach(spent), Reach(spent + iterations)) },
                executor);

            history.AddRange(fit.History.Select(round => round with { Iterations = round.Iterations + spent }));
            (potentials, spent) = (fit.Tree.Potentials[1..], spent + iterations);
            if (isLast)
            {
                return fit with { History = [.. history] };
            }
        }

        double Reach(long done) =>
            settings.Portion.From + ((settings.Portion.To - settings.Portion.From) * done / settings.Iterations);
    }

    /// <summary>The flat problem on the children of a layer's clusters.</summary>
    /// <param name="inherited">Those clusters' potentials. The tree's own are relative to their parents'.</param>
    private static AscentProblem Flatten(AscentProblem problem, int first, int end, float[] inherited)
    {
        var tree = problem.Tree;
        var (from, to) = (tree.Starts[first], tree.Starts[end]);
        var potentials = Enumerable.Range(first, end - first)
            .SelectMany(parent => tree.Potentials[tree.ChildrenOf(parent)].Select(v => v + inherited[parent - first]));
        var flat = new LaguerreTree(
            [1, 1 + to - from], new Points(tree.Centres.Dimension, tree.Centres[0].ToArray()),
            from == tree.ClusterCount ? tree.Leaves : [.. Enumerable.Range(from, to - from)], [0, .. potentials]);

        // Variances add down the layers, and a typical cost goes as the root of one.
        var masses = problem.Hierarchy.Masses;
        var variance = problem.TypicalCosts?[..end].Select((cost, cluster) => masses[cluster] * cost * cost).Sum();
        return new AscentProblem(new(flat, [1, .. masses[from..to]]), variance is { } sum ? [Math.Sqrt(sum)] : null);
    }
}
