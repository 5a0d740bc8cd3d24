using TexCluster.Imaging;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Semidiscrete;
using TexCluster.Transport.Semidiscrete.Hierarchy;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>Fits a Laguerre map on samples of the source cloud, and moves each point to its cell's target.</summary>
internal sealed class SemidiscreteSolver(string name, params SolverOption[] options) : ICloudSolver
{
    public const int BlockPoints = 1 << 15;

    private static readonly AsgdSettings Defaults = new([], 1_000_000, CloudProblem.Stage);

    private static readonly SolverOption
        Iterations = new("iterations", "Samples to draw from the source. Default: 1000000.", 1, 1e10),
        Step = new("step", $"The step, as a part of the typical cost. Default: {Defaults.Step}.", 1e-6, 1000, false),
        Layers = new("layers", "Layers, counting the targets' own. Default: 2.", 2, 8),
        Clusters = new(
            "clusters", "Clusters just above the targets. Default: so many that all layers branch alike.", 1, 1 << 20),
        Replicas = new("replicas", $"Runs that share the samples. Default: {Defaults.Replicas}.", 1, 64);

    public static SemidiscreteSolver Multilayer { get; } = new("multilayer", Iterations, Step, Layers, Clusters);

    public static SemidiscreteSolver Flat { get; } = new("asgd", Iterations, Step, Replicas);

    public static SemidiscreteSolver Multiscale { get; } =
        new("multiscale", Iterations, Step, Layers, Clusters, Replicas);

    public string Name => name;

    public IReadOnlyList<SolverOption> Options => options;

    public IReadOnlyList<Type> TaskTypes => [typeof(AssignPoints), .. SemidiscreteFitting.TaskTypes];

    public bool TakesTargetWeights => true;

    public async Task<CloudSolution> SolveAsync(CloudProblem problem, Rng rng, IExecutor executor)
    {
        var settings = SettingsFor(problem);
        var clouds = Array.ConvertAll(problem.Clouds, BinaryScale.WhereNeeded(problem.Clouds).Apply);
        var (source, targets) = (new Blob<Source>(Source.Of(clouds[0])), new Blob<Points>(clouds[1]));
        var fit = await SemidiscreteFitting.FitAsync(source, targets, settings, rng, executor);

        var (tree, count) = (new Blob<LaguerreTree>(fit.Tree), problem.Source.Count);
        var blocks = await executor.RunAllAsync(Enumerable.Range(0, ((count - 1) / BlockPoints) + 1).Select(block =>
            new AssignPoints(
                source, targets, tree, block * BlockPoints, Math.Min(BlockPoints, count - (block * BlockPoints)))));

        int[] found = [.. blocks.SelectMany(block => block)];
        return new CloudSolution(
            problem.Target.Pick(found),
            [
                Fact.Of(
                    "marginal_error", MarginalError(found, TargetHierarchy.MergeEqual(clouds[1], settings.Weights))),
                Fact.Of("iterations", settings.Iterations),
            ]);
    }

    private static double MarginalError(int[] found, double[] masses)
    {
        var counts = new int[masses.Length];
        Array.ForEach(found, target => counts[target]++);
        return masses.Zip(counts, (mass, count) => Math.Abs(mass - ((double)count / found.Length))).Sum() / 2;
    }

    private AsgdSettings SettingsFor(CloudProblem problem)
    {
        var layers = this == Flat ? 1 : (int)(problem.Find(Layers) ?? 2);
        var finest = (int?)problem.Find(Clusters);
        if (finest > problem.Target.Count)
        {
            throw new BadInputException(
                $"--clusters {finest} exceeds the {problem.Target.Count} points of {problem.Names[1]}. Use fewer.");
        }

        return Defaults with
        {
            Clusters = LayerSizes.Of(problem.Target.Count, layers, finest),
            Iterations = (long)(problem.Find(Iterations) ?? Defaults.Iterations),
            Step = problem.Find(Step) ?? Defaults.Step,
            Replicas = (int)(problem.Find(Replicas) ?? Defaults.Replicas),
            Weights = problem.TargetWeights,
            Multiscale = this == Multiscale,
        };
    }
}

/// <summary>Finds the targets of consecutive points of a source cloud.</summary>
internal sealed record AssignPoints(
    Blob<Source> Source, Blob<Points> Targets, Blob<LaguerreTree> Tree, int First, int Count) : ITask<int[]>
{
    public ShardKey Shard => new("points", First / SemidiscreteSolver.BlockPoints);

    public int[] Run(CancellationToken cancellation)
    {
        // A flat map of many targets is slow, and must still stop when asked.
        const int BatchPoints = 4096;
        var (map, found) = (new LaguerreMap(Tree.Value, Targets.Value), new int[Count]);
        for (var top = 0; top < Count; top += BatchPoints)
        {
            cancellation.ThrowIfCancellationRequested();
            map.Assign(Source.Value.Means.Range(First + top, Math.Min(BatchPoints, Count - top)), found.AsSpan(top));
        }

        return found;
    }
}
