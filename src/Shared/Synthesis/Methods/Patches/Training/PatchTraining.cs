using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Solvers.Mixtures;
using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Patches.Training;

/// <summary>
/// Fits the stages from coarse to fine, each from the patches that those before it give on a training field, and
/// freezes them. That is what lets any window be rendered later.
/// </summary>
internal sealed class PatchTraining(Sources sources, int revision, IExecutor executor)
{
    /// <summary>Np in Delon et al. (2023).</summary>
    public const int FitPatches = 10_000;

    /// <summary>
    /// The training field's side at the coarsest level, unless that would pass the most at the stage's own.
    /// </summary>
    private const int CoarsestField = 96, MaxField = 512;

    private const string Training = "training";
    private const int FieldStrips = 4;

    /// <summary>Added to each covariance's diagonal, in units of the guide's variance.</summary>
    private const double Regularization = 4e-4;

    /// <summary>EM stops when the mean log-likelihood gains less than this.</summary>
    private const double Tolerance = 0.05;
    private const int MaxEmIterations = 30;

    private readonly Blob<Sources> shared = new(sources);

    /// <summary>The targets of a single exemplar: patches from all over it.</summary>
    public static StageTarget[] TargetsOf(Sources sources, IEnumerable<StageRecipe> recipes, Rng rng) =>
    [
        .. recipes.Select((recipe, index) => new StageTarget(
            sources.SpreadCorners(0, recipe.Level, recipe.Side, recipe.Candidates, rng.For("candidates").For(index)))),
    ];

    public static async Task<Mixture> FitMixtureAsync(Points patches, int components, Rng rng, IExecutor executor) =>
        (await MixtureFitting.FitAsync(
            patches, new EmSettings(components, Regularization, Tolerance, MaxEmIterations), rng, executor)).Mixture;

    public async Task<Stage[]> RunAsync(IReadOnlyList<StageRecipe> recipes, IReadOnlyList<StageTarget> targets, Rng rng)
    {
        // The targets' mixtures depend on no stage, so they fill the gaps that the chain of stages leaves.
        Task<Mixture?>[] targetMixtures =
            [.. recipes.Select((recipe, i) => TargetMixtureAsync(recipe, targets[i], rng.For("target").For(i)))];
        var stages = new List<Blob<Stage>>();
        foreach (var (index, recipe) in recipes.Index())
        {
            executor.Progress.Report(new StageProgress(Training, index, recipes.Count));
            var portion = ((double)index / recipes.Count, (index + 1.0) / recipes.Count);
            var fit = new StageFit(recipe, targets[index].Corners, portion, rng.For(index));
            stages.Add(new Blob<Stage>(await FitAsync(fit, [.. stages], targetMixtures[index])));
        }

        return [.. stages.Select(stage => stage.Value)];
    }

    private async Task<Mixture?> TargetMixtureAsync(StageRecipe recipe, StageTarget target, Rng rng) =>
        recipe.Map is MapRecipe.Mixtures { Components: var components }
            ? target.Mixture ?? await FitMixtureAsync(
                sources.Patches(recipe.Level, recipe.Side, target.Corners), components, rng, executor)
            : null;

    private async Task<Stage> FitAsync(StageFit fit, Blob<Stage>[] before, Task<Mixture?> target)
    {
        var (level, side, spread, _, map) = fit.Recipe;
        switch (map)
        {
            case MapRecipe.Mixtures mixtures:
                var source = await SourceMixtureAsync(fit, before, mixtures.Components);
                var transport = await MixtureTransport.SolveAsync(source, (await target)!, executor);
                return new Stage(level, side, spread, fit.Corners, null, transport);
            case MapRecipe.Semidiscrete asgd:
                var solved = await SemidiscreteFitting.FitAsync(
                    await SourceMixtureAsync(fit, before, asgd.Components),
                    sources.Patches(level, side, fit.Corners),
                    new AsgdSettings(asgd.Clusters, asgd.Iterations, Training) { Portion = fit.Portion },
                    fit.Rng.For("asgd"),
                    executor);
                return new Stage(level, side, spread, fit.Corners, solved.Tree, null);
            default:
                return new Stage(level, side, spread, fit.Corners, null, null);
        }
    }

    /// <summary>The first stage meets a Gaussian field, whose patches are one Gaussian.</summary>
    private async Task<Mixture> SourceMixtureAsync(StageFit fit, Blob<Stage>[] before, int components)
    {
        var level = fit.Recipe.Level;
        var side = before is [var coarsest, ..]
            ? Math.Min(CoarsestField << (coarsest.Value.Level - level), MaxField)
            : MaxField / 2;
        var canvas = new Canvas(new Size(side << level, side << level), fit.Rng.For("field"));
        var parts = await executor.RunAllAsync(Enumerable.Range(0, FieldStrips).Select(strip => new SamplePatches(
            shared, before, revision, canvas, level, fit.Recipe.Side,
            new Window(0, strip * side / FieldStrips, side, side / FieldStrips), FitPatches / FieldStrips)));

        var patches = Points.Allocate(parts.Sum(part => part.Count), parts[0].Dimension);
        for (var strip = 0; strip < parts.Length; strip++)
        {
            parts[strip].Values.CopyTo(patches.Values, strip * parts[0].Values.Length);
        }

        return await FitMixtureAsync(patches, before is [] ? 1 : components, fit.Rng.For("source"), executor);
    }

    private sealed record StageFit(StageRecipe Recipe, int[] Corners, (double, double) Portion, Rng Rng);
}
