using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Patches.Mixing;
using TexCluster.Synthesis.Methods.Patches.Rendering;
using TexCluster.Synthesis.Methods.Patches.Styling;
using TexCluster.Synthesis.Methods.Patches.Training;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Models.Styling;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Patches;

/// <summary>What <c>texto</c> and <c>gmm</c> share: everything but the recipes of their stages.</summary>
internal abstract class PatchMethod : IMixingMethod, IStylingMethod
{
    protected const int PaperSide = 7;

    protected static readonly JobOption Scales = JobOption.Integer(
        "scales", "Pyramid levels. Default: 4, or as many as the sample holds.", 1, PatchFormat.MaxLevels);

    private const int PaperScales = 4;
    private const int MinExemplarSide = 16;

    /// <summary>A float of each channel, and a pyramid of up to four more.</summary>
    private const int BytesPerChannel = 4, GuideBytesPerPixel = 22;

    public abstract string Name { get; }

    public abstract IReadOnlyList<JobOption> Options { get; }

    public virtual IReadOnlyList<Type> TaskTypes =>
        [typeof(SamplePatches), typeof(DrawPatches), typeof(PairPatches), typeof(DrawSteered)];

    public async Task<IModel> TrainAsync(Exemplar exemplar, MethodSettings settings, Rng rng, IExecutor executor)
    {
        var recipes = RecipesFor([exemplar], settings);
        var sources = Sources.Of(exemplar.Image, exemplar.Emphasis);
        var targets = PatchTraining.TargetsOf(sources, recipes, rng);
        var stages = await new PatchTraining(sources, settings.Revision, executor).RunAsync(recipes, targets, rng);
        return new PatchModel(Name, sources, stages, settings.Revision);
    }

    public Task<IMixer> PrepareMixAsync(
        IReadOnlyList<Exemplar> exemplars, MethodSettings settings, Rng rng, IExecutor executor) =>
        PatchMixer.PrepareAsync(this, exemplars, settings, rng, executor);

    public Task<ITilePlanner> PlanSteeredAsync(
        IModel model, Steering steering, Canvas canvas, Window window, IExecutor executor)
    {
        var shared = new Blob<IModel>(model);
        return Task.FromResult<ITilePlanner>(
            new IndependentStrips(strip => new DrawSteered(shared, steering, canvas, strip)));
    }

    public IModel Read(ModelReader reader, int revision) => PatchFormat.Read(Name, reader, revision);

    /// <summary>The stages, the coarsest first, once the exemplars are known to suit the options.</summary>
    public StageRecipe[] RecipesFor(IReadOnlyList<Exemplar> exemplars, MethodSettings settings)
    {
        var smallest = Exemplar.Smallest(exemplars);
        smallest.RequireSide(MinExemplarSide);
        foreach (var exemplar in exemplars)
        {
            exemplar.RequireMemory(GuideBytesPerPixel + (BytesPerChannel * exemplar.Image.Format.Channels));
        }

        // The coarsest level must be wider than a patch; by default, twice as wide, so that it has many to choose from.
        var (side, shortest) = (SideOf(settings), smallest.ShortSide);
        int LevelsDownTo(int least) =>
            Math.Max(1, Enumerable.Range(0, PatchFormat.MaxLevels).Count(level => shortest >> level >= least));
        var levels = settings.Find(Scales) ?? Math.Min(PaperScales, LevelsDownTo(2 * side));
        return [.. Recipes(smallest.RequireScales(levels, LevelsDownTo(side + 1)), side, settings)];
    }

    protected abstract int SideOf(MethodSettings settings);

    protected abstract IEnumerable<StageRecipe> Recipes(int levels, int side, MethodSettings settings);
}
