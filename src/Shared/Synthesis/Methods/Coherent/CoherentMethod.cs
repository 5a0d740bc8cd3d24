using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Elements.Showing;
using TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;
using TexCluster.Synthesis.Methods.Coherent.Guiding.Transfer;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Methods.Coherent.Mixing;
using TexCluster.Synthesis.Methods.Coherent.Rendering;
using TexCluster.Synthesis.Methods.Coherent.Training;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Models.Styling;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent;

/// <summary>
/// Quilting of whole pieces (Efros and Freeman 2001): each takes the place in the exemplar that fits its neighbours
/// best, with a fixed penalty on reuse. It solves no transport problem, though its blends map each band onto a
/// Wasserstein barycenter. docs/coherent.md describes it.
/// </summary>
internal sealed class CoherentMethod : IMappingMethod, IStylingMethod
{
    public const string MethodName = "coherent";

    public const int MinExemplarSide = 16;

    /// <summary>The halves of the float appearance, and the features.</summary>
    private const int TrainingBytesPerPixel = 12;

    private static readonly JobOption Variety = JobOption.Integer(
        "variety", "0 copies large pieces faithfully, and 100 recombines small ones.", 0, PieceScale.MaxVariety,
        PieceScale.DefaultVariety);

    public string Name => MethodName;

    public int FirstModelVersion => CoherentFormat.FirstVersion;

    public IReadOnlyList<JobOption> Options => [Variety, LatticeChoice.Option, ElementChoice.Option];

    public IReadOnlyList<Type> TaskTypes =>
    [
        typeof(TrainCoherent), typeof(SolveBlocks), typeof(DrawStrip), typeof(SolveTransfer), typeof(DrawTransfer),
        typeof(DrawElements), typeof(DrawIds), typeof(PackStones), .. CoherentMixer.TaskTypes,
    ];

    public async Task<IModel> TrainAsync(Exemplar exemplar, MethodSettings settings, Rng rng, IExecutor executor)
    {
        exemplar.RequireSide(MinExemplarSide);
        exemplar.RequireMemory(TrainingBytesPerPixel);

        executor.Progress.Report(new StageProgress("training", 0, 1));
        var model = await executor.RunAsync(new TrainCoherent(
            new Blob<Image>(exemplar.Image), exemplar.Emphasis, settings.Get(Variety),
            settings.Revision)
        {
            Lattice = LatticeChoice.For(exemplar, settings),
            Joints = ElementChoice.For(exemplar, settings),
            Marked = exemplar.Joints is { } marked ? new Blob<Image>(marked.Image) : null,
        });
        ElementChoice.RequireMarked(((CoherentModel)model.Value).Elements, exemplar);
        executor.Progress.Report(new StageProgress("training", 1, 1));
        return model.Value;
    }

    public Task<ITilePlanner> PlanSteeredAsync(
        IModel model, Steering steering, Canvas canvas, Window window, IExecutor executor) =>
        TransferPlanner.StartAsync((CoherentModel)model, steering, canvas, window, executor);

    public Task<IMixer> PrepareMixAsync(
        IReadOnlyList<Exemplar> exemplars, MethodSettings settings, Rng rng, IExecutor executor) =>
        CoherentMixer.PrepareAsync(exemplars, exemplar => TrainAsync(exemplar, settings, rng, executor), executor);

    public IModel Read(ModelReader reader, int revision) =>
        reader.Skip(BlendFormat.Mark) ? BlendFormat.Read(reader, revision) : CoherentModel.Read(reader, revision);
}
