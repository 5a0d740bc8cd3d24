using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>
/// What <c>sliced</c> and <c>heeger-bergen</c> share: everything but their recipes. See docs/sliced.md.
/// </summary>
internal abstract class PyramidMethod : IMethod
{
    private const int PaperScales = 4, PaperIterations = 100, MinExemplarSide = 16;

    /// <summary>The low-pass residual keeps at least this many pixels a side.</summary>
    private const int MinResidualSide = 4;

    /// <summary>The filters; and for each channel two fields, its spectrum, and the frames of one shape.</summary>
    private const int FilterBytes = 40, ChannelBytes = 40;

    protected static readonly JobOption Scales = JobOption.Integer(
        "scales", $"Pyramid scales. Default: {PaperScales}, or as many as the sample holds.", 1,
        SlicedRecipe.MaxScales);
    protected static readonly JobOption Iterations = JobOption.Integer(
        "iterations", "Rounds of projections.", 1, SlicedRecipe.MaxIterations, PaperIterations);

    public abstract string Name { get; }

    public abstract IReadOnlyList<JobOption> Options { get; }

    public IReadOnlyList<Type> TaskTypes => [typeof(MeasureExemplar), typeof(AverageClouds), typeof(ProjectFrames)];

    public async Task<IModel> TrainAsync(Exemplar exemplar, MethodSettings settings, Rng rng, IExecutor executor) =>
        await (await PrepareAsync([exemplar], settings, rng, executor)).BlendAsync(Weights.Equal(1), executor);

    public IModel Read(ModelReader reader, int revision) => SlicedFormat.Read(Name, reader, revision);

    protected abstract SlicedRecipe RecipeOf(int scales, int iterations, MethodSettings settings);

    protected async Task<IMixer> PrepareAsync(
        IReadOnlyList<Exemplar> exemplars, MethodSettings settings, Rng rng, IExecutor executor)
    {
        var smallest = Exemplar.Smallest(exemplars);
        smallest.RequireSide(MinExemplarSide);
        foreach (var exemplar in exemplars)
        {
            exemplar.RequireMemory(FilterBytes + (ChannelBytes * exemplar.Image.Format.Channels));
        }

        var most = int.Log2(smallest.ShortSide / MinResidualSide);
        var scales = smallest.RequireScales(settings.Find(Scales) ?? Math.Min(PaperScales, most), most);
        var recipe = RecipeOf(scales, settings.Get(Iterations), settings);
        return await SlicedMixer.PrepareAsync(Name, exemplars, recipe, settings.Revision, rng, executor);
    }
}
