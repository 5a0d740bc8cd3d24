using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Patches.Training;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Solvers.Mixtures;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Patches.Mixing;

/// <summary>
/// The mixing of Delon et al. (2023): each stage transports onto weighted sums of paired patches. See docs/mix.md.
/// </summary>
internal sealed class PatchMixer(
    PatchMethod method,
    IReadOnlyList<Exemplar> exemplars,
    MethodSettings settings,
    Sources[] alone,
    (StageRecipe Recipe, Pairing Pairing)[] stages,
    Rng rng) : IMixer
{
    private readonly float[][] means = [.. exemplars.Select(exemplar => Palette.Fit([exemplar.Image]).Mean)];

    public static async Task<IMixer> PrepareAsync(
        PatchMethod method, IReadOnlyList<Exemplar> exemplars, MethodSettings settings, Rng rng, IExecutor executor)
    {
        var recipes = method.RecipesFor(exemplars, settings);
        var palette = Palette.Fit([.. exemplars.Select(exemplar => exemplar.Image)], emphasis: exemplars[0].Emphasis);
        Sources[] alone = [.. exemplars.Select(exemplar => new Sources([exemplar.Image], [1], palette))];

        var stages = new List<(StageRecipe, Pairing)>();
        foreach (var (index, recipe) in recipes.Index())
        {
            executor.Progress.Report(new StageProgress("pairing", index, recipes.Length));
            stages.Add((recipe, await Pairing.FindAsync(alone, recipe, rng.For("pairing").For(index), executor)));
        }

        executor.Progress.Report(new StageProgress("pairing", recipes.Length, recipes.Length));
        return new PatchMixer(method, exemplars, settings, alone, [.. stages], rng);
    }

    public async Task<IModel> BlendAsync(Weights weights, IExecutor executor)
    {
        if (weights.Used is [var only])
        {
            return await method.TrainAsync(exemplars[only], settings, rng, executor);
        }

        int[][] corners = [.. stages.Select(stage => stage.Pairing.Candidates(weights, rng.For("anchors")))];
        var sources = SourcesOf(weights, corners[^1]);
        var targets = await Task.WhenAll(stages.Select(async (stage, index) => new StageTarget(
            corners[index],
            stage.Recipe.Map is MapRecipe.Mixtures
                ? Centre(await BarycenterAsync(stage.Pairing, weights, executor), sources.Palette)
                : null)));
        var trained = await new PatchTraining(sources, settings.Revision, executor).RunAsync(
            [.. stages.Select(stage => stage.Recipe)], targets, rng);
        return new PatchModel(method.Name, sources, trained, settings.Revision);
    }

    private static Task<Mixture> BarycenterAsync(Pairing pairing, Weights weights, IExecutor executor) =>
        MixtureTransport.BarycenterAsync(
            [.. weights.Used.Select(input => pairing.Mixtures[input])], [.. weights.WithoutZeros().Shares], executor);

    /// <summary>
    /// The palette is centred on the blend's mean, so that a gain on the weights changes contrast alone.
    /// </summary>
    private Sources SourcesOf(Weights weights, int[] lastCorners)
    {
        var used = weights.Used;
        float[] mean =
            [.. means[0].Select((_, channel) => (float)used.Sum(a => weights.Shares[a] * means[a][channel]))];
        var gain =
            Contrast.Gain([.. used.Select(a => alone[a])], weights.WithoutZeros(), stages[^1].Recipe.Side, lastCorners);
        return new Sources(
            [.. used.Select(a => exemplars[a].Image)],
            [.. used.Select(a => (float)(gain * weights.Shares[a]))],
            alone[0].Palette with { Mean = mean });
    }

    /// <summary>Moves a mixture of patches from the exemplars' common palette to a blend's.</summary>
    private Mixture Centre(Mixture mixture, Palette blend)
    {
        var shift = blend.GuideOf(alone[0].Palette.Mean);
        return mixture with
        {
            Components = Array.ConvertAll(mixture.Components, component => component with
            {
                Mean = [.. component.Mean.Select((value, at) => value + shift[at % shift.Length])],
            }),
        };
    }
}
