using TexCluster.Imaging;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Semidiscrete.Correction;
using TexCluster.Transport.Semidiscrete.Hierarchy;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>Fits a Laguerre map on samples of the source cloud, and moves each point to its cell's target.</summary>
internal sealed class SemidiscreteSolver(string name, params JobOption[] options) : ICloudSolver
{
    private static readonly AsgdSettings Defaults = new([], 1_000_000, CloudProblem.Stage);

    private static readonly JobOption
        Iterations = JobOption.Integer(
            "iterations", "Samples to draw from the source.", 1, 1e10, 1000000),
        Step = JobOption.Number(
            "step", "The step, as a part of the typical cost.", 1e-6, 1000, Defaults.Step),
        Layers = JobOption.Integer(
            "layers", "Layers, counting the targets' own.", 2, 8, 2),
        Clusters = JobOption.Integer(
            "clusters", "Clusters just above the targets. Default: so many that all layers branch alike.", 1, 1 << 20),
        Replicas = JobOption.Integer(
            "replicas", "Runs that share the samples.", 1, 64, Defaults.Replicas);

    public static SemidiscreteSolver Multilayer { get; } = new("multilayer", Iterations, Step, Layers, Clusters);

    public static SemidiscreteSolver Flat { get; } = new("asgd", Iterations, Step, Replicas);

    public static SemidiscreteSolver Multiscale { get; } =
        new("multiscale", Iterations, Step, Layers, Clusters, Replicas);

    public string Name => name;

    public IReadOnlyList<JobOption> Options => options;

    public IReadOnlyList<Type> TaskTypes => [.. CheckedAscent.TaskTypes, .. SemidiscreteFitting.TaskTypes];

    public bool TakesTargetWeights => true;

    public async Task<CloudSolution> SolveAsync(CloudProblem problem, Rng rng, IExecutor executor)
    {
        var settings = SettingsFor(problem);
        var (source, target, weights) = (problem.Source, problem.Target, problem.TargetWeights);
        var (_, correction, found, marginals) = await CheckedAscent.RunAsync(
            Source.Of(StandardFrame.Of(source).Apply(source)), StandardFrame.Of(target, weights).Apply(target, weights),
            settings, rng, executor);
        return new CloudSolution(
            target.Pick(found),
            [
                Fact.Of("marginal_error", marginals.Error),
                Fact.Of("iterations", settings.Iterations),
                Fact.Of("starved_targets", marginals.Starved.Length),
                Fact.Of("corrected", correction is null ? "no" : "yes"),
                PlanSolvers.Converged(marginals.Converged),
            ],
            [.. WarningsOf(marginals, problem), .. problem.OfRange()]);
    }

    private static IEnumerable<string> WarningsOf(Marginals marginals, CloudProblem problem)
    {
        const int MostNamed = 5;
        var figures = FormattableString.Invariant(
            $"{100 * marginals.Error:F1}% of the points are on the wrong target, or {100 * marginals.FarError:F1}% ");
        var warnings = CloudWarnings.Unless(
            marginals.Converged, "the map",
            figures + "by squared distance. It never splits a point or parts equal ones. Use more distinct source "
            + "points, more --iterations, or --solver exact.");
        return marginals.Starved is [] ? warnings : warnings.Append(
            $"{problem.Names[1]} has {Counted.Of(marginals.Starved.Length, "starved target")}, with under half of the "
            + $"points that are due: {(marginals.Starved.Length > 1 ? "rows" : "row")} "
            + string.Join(", ", marginals.Starved.Take(MostNamed))
            + (marginals.Starved.Length > MostNamed ? " and more." : "."));
    }

    private AsgdSettings SettingsFor(CloudProblem problem)
    {
        var layers = this == Flat ? 1 : (int)problem.Get(Layers);
        var finest = (int?)problem.Find(Clusters);
        if (finest > problem.Target.Count)
        {
            throw new BadInputException(
                $"--clusters {finest} exceeds the {problem.Target.Count} points of {problem.Names[1]}. Use fewer.");
        }

        return Defaults with
        {
            Clusters = LayerSizes.Of(problem.Target.Count, layers, finest),
            Iterations = (long)problem.Get(Iterations),
            Step = problem.Get(Step),
            Replicas = (int)problem.Get(Replicas),
            Weights = problem.TargetWeights,
            Multiscale = this == Multiscale,
        };
    }
}
