using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Coherent.Rendering;
using TexCluster.Synthesis.Coherent.Training;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Coherent;

/// <summary>
/// Coherent patch transport: the nearest neighbour biased by dual potentials of Leclaire and Rabin, searched among a
/// few coherent candidates. docs/coherent.md describes it.
/// </summary>
internal sealed class CoherentMethod : IMethod
{
    public const string MethodName = "coherent";

    private const int MinExemplarSide = 16;

    /// <summary>The float guide, and the features, bordered features and keys of every level.</summary>
    private const int TrainingBytesPerPixel = 40;

    private static readonly MethodOption Scales = new(
        "scales",
        "Pyramid levels. Fewer give more variety, more keep larger features whole. Default: 4 for a 256-pixel sample.",
        1,
        CoherentFormat.MaxLevels);

    public string Name => MethodName;

    public IReadOnlyList<MethodOption> Options => [Scales];

    public IReadOnlyList<Type> TaskTypes => [typeof(TrainCoherent), typeof(SolveBlock), typeof(DrawStrip)];

    public async Task<IModel> TrainAsync(Exemplar exemplar, MethodSettings settings, Rng rng, IExecutor executor)
    {
        var size = exemplar.Image.Size;
        exemplar.RequireSide(MinExemplarSide);
        exemplar.RequireMemory(TrainingBytesPerPixel);

        var levels =
            exemplar.RequireScales(settings.Find(Scales) ?? Recipe.DefaultLevels(size), Recipe.MaxLevels(size));

        executor.Progress.Report(new StageProgress("training", 0, 1));
        var model =
            await executor.RunAsync(new TrainCoherent(new Blob<Image>(exemplar.Image), exemplar.Emphasis, levels, rng));
        executor.Progress.Report(new StageProgress("training", 1, 1));
        return model.Value;
    }

    public IModel Read(ModelReader reader) => CoherentFormat.Read(reader);
}
