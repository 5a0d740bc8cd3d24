using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;

/// <summary>Measures one exemplar of a blend.</summary>
internal sealed record AnalyseExemplar(Blob<Image> Exemplar, float[] Emphasis, int Shift, int Number)
    : ITask<Blob<ExemplarAnalysis>>
{
    /// <summary>Its model, if that has elements.</summary>
    public Blob<IModel>? Model { get; init; }

    public ShardKey Shard => new("training", Number);

    public Blob<ExemplarAnalysis> Run(CancellationToken cancellation)
    {
        var (shapes, contrast, scales) = Shapes.Of(Shapes.LightOf(Exemplar.Value, Emphasis), Shift);
        var coherence = Shapes.CoherenceOf(shapes, Shift);
        var structure = (float)(contrast * coherence * coherence);
        if (Model?.Value is CoherentModel { Elements: { } elements })
        {
            JointNearness.OfExemplar(elements.Labels(shapes.Size), Shift, shapes);
        }

        return new(new ExemplarAnalysis(
            shapes, Shift, float.IsFinite(structure) ? structure : 0, ChannelMoments.Of(Exemplar.Value),
            Model is null ? [] : scales));
    }
}
