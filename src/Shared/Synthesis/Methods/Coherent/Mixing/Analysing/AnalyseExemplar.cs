using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;

/// <summary>Measures one exemplar of a blend.</summary>
internal sealed record AnalyseExemplar(Blob<Image> Exemplar, float[] Emphasis, int Shift, int Number)
    : ITask<Blob<ExemplarAnalysis>>
{
    public ShardKey Shard => new("training", Number);

    public Blob<ExemplarAnalysis> Run(CancellationToken cancellation)
    {
        var (shapes, contrast) = Shapes.Of(Shapes.LightOf(Exemplar.Value, Emphasis), Shift);
        var coherence = Shapes.CoherenceOf(shapes, Shift);
        var structure = (float)(contrast * coherence * coherence);
        return new(new ExemplarAnalysis(
            shapes, Shift, float.IsFinite(structure) ? structure : 0, ChannelMoments.Of(Exemplar.Value)));
    }
}
