using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Methods.Coherent.Painting;
using TexCluster.Synthesis.Methods.Coherent.Placing;
using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Methods.Coherent.Training;

/// <summary>All of training, as one task: it only measures the exemplar, in a few passes over its pixels.</summary>
internal sealed record TrainCoherent(Blob<Image> Exemplar, float[] Emphasis, int Variety, int Revision)
    : ITask<Blob<IModel>>
{
    public LatticeChoice Lattice { get; init; } = LatticeChoice.Auto;

    /// <summary>Where to look for elements, or null not to.</summary>
    public JointChannels? Joints { get; init; }

    /// <summary>The joints that the user marked, if any.</summary>
    public Blob<Image>? Marked { get; init; }

    public ShardKey Shard => new("training", 0);

    public static CoherentModel ModelOf(
        Image exemplar, FeaturePyramid pyramid, PieceScale scale, PlacementRules rules, int revision) => new(
        exemplar,
        scale.Side,
        pyramid.At(scale.CoarseShift),
        pyramid.At(scale.FineShift),
        ToneMap.Of(exemplar, scale.ToneShift),
        rules,
        revision);

    public Blob<IModel> Run(CancellationToken cancellation)
    {
        var (exemplar, pyramid) = (Exemplar.Value, new FeaturePyramid(Exemplar.Value, Emphasis));
        var scale = PieceScale.Of(exemplar.Size, pyramid.Grain(), Variety);
        cancellation.ThrowIfCancellationRequested();
        var found = Joints is null ? default : ElementFinder.Find(exemplar, Joints, Marked?.Value, Lattice.Counts);
        return new Blob<IModel>(ModelOf(exemplar, pyramid, scale, PlacementRules.Default, Revision) with
        {
            Emphasis = Emphasis,
            Lattice = Lattice.Measure(pyramid, exemplar.Size),
            Elements = found.Elements,
            MayHaveJoints = found.MayHaveJoints,
        });
    }
}
