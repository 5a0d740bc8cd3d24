using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Surveying;

/// <summary>Measures one exemplar of a blend.</summary>
internal sealed record SurveyExemplar(Blob<Image> Exemplar, float[] Emphasis, int Shift, int Number)
    : ITask<Blob<Survey>>
{
    public ShardKey Shard => new("training", Number);

    public Blob<Survey> Run(CancellationToken cancellation)
    {
        var (shapes, contrast) = Shapes.Of(Shapes.LightOf(Exemplar.Value, Emphasis), Shift);
        var coherence = Shapes.CoherenceOf(shapes, Shift);
        var structure = (float)(contrast * coherence * coherence);
        return new(new Survey(
            shapes, Shift, float.IsFinite(structure) ? structure : 0, ChannelMoments.Of(Exemplar.Value)));
    }
}
