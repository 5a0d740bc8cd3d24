using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Semidiscrete.Correction;
using TexCluster.Transport.Semidiscrete.Hierarchy;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Synthesis.Solvers.Semidiscrete;

/// <summary>Fits a semi-discrete transport map by stochastic ascent (Leclaire and Rabin 2019).</summary>
internal static class SemidiscreteFitting
{
    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(PoseProblem), typeof(Ascend)];

    public static Task<SemidiscreteFit> FitAsync(
        Mixture source, Points targets, AsgdSettings settings, Rng rng, IExecutor executor) =>
        FitAsync(new Blob<Source>(Source.Of(source)), new Blob<Points>(targets), settings, rng, executor);

    public static async Task<SemidiscreteFit> FitAsync(
        Blob<Source> source, Blob<Points> targets, AsgdSettings settings, Rng rng, IExecutor executor)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(targets.Value.Dimension, source.Value.Means.Dimension);
        ArgumentOutOfRangeException.ThrowIfZero(targets.Value.Count);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(settings.Iterations);

        Report(executor, settings, 0, null);
        var problem = await executor.RunAsync(new PoseProblem(
            source, targets, settings.Weights, settings.Clusters, settings.AsPublished, rng.For("clusters").Key));
        var inputs = new AscentInputs(source, targets, new(problem), settings.Step, rng.For("samples").Key);
        return await (settings.Multiscale
            ? MultiscaleAscent.FitAsync(inputs, settings, executor)
            : AscendAsync(inputs, settings, executor));
    }

    /// <summary>Runs the iterations on a problem that has been posed.</summary>
    public static async Task<SemidiscreteFit> AscendAsync(
        AscentInputs inputs, AsgdSettings settings, IExecutor executor)
    {
        var (hierarchy, rounds) = (inputs.Problem.Value.Hierarchy, Rounds.Of(settings.Iterations));
        var ascent = hierarchy.Tree.ClusterCount > 1
            ? new SubtreeAscent(inputs, executor).RunAsync(rounds)
            : ReplicaAscent.RunAsync(inputs, settings.Replicas, rounds, executor);

        var history = new List<Convergence>();
        ClusterProgress[] last = [];
        await foreach (var clusters in ascent)
        {
            var (first, end) = rounds[history.Count];
            history.Add(Measure(hierarchy, clusters, first, end - first));
            Report(executor, settings, (double)end / settings.Iterations, history[^1]);
            last = clusters;
        }

        float[] potentials = [0, .. last.SelectMany(done => done.State.Average(hierarchy.SharesOf(done.Cluster)))];
        return new SemidiscreteFit(hierarchy.Tree with { Potentials = potentials }, [.. history]);
    }

    /// <summary>A leaf's mass is the product of the frequencies on the way down to it.</summary>
    private static Convergence Measure(TargetHierarchy hierarchy, ClusterProgress[] clusters, long after, long samples)
    {
        var (tree, masses) = hierarchy;
        var reached = new double[tree.NodeCount];
        reached[0] = 1;
        foreach (var (cluster, _, hits) in clusters)
        {
            var each = reached[cluster] / Math.Max(1, hits.Sum());
            for (var j = 0; j < hits.Length; j++)
            {
                reached[tree.Starts[cluster] + j] = each * hits[j];
            }
        }

        var (missing, noise) = (0.0, 0.0);
        for (var leaf = tree.ClusterCount; leaf < masses.Length; leaf++)
        {
            missing += Math.Max(0, masses[leaf] - reached[leaf]);
            noise += Marginals.NoiseOf(masses[leaf], samples);
        }

        return new Convergence(after, missing, Math.Min(1, noise));
    }

    private static void Report(IExecutor executor, AsgdSettings settings, double done, Convergence? convergence)
    {
        const int Total = 1000;
        var (from, to) = settings.Portion;
        executor.Progress.Report(new StageProgress(
            settings.Stage, (long)Math.Round(Total * (from + ((to - from) * done))), Total,
            convergence is null
                ? null
                : FormattableString.Invariant($"marginal error {convergence.MarginalError:F3}"),
            convergence?.MarginalError is { } error && double.IsFinite(error) ? error : null));
    }
}
