using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Coherent.Rendering;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Writing;

namespace TexCluster.Synthesis.Coherent;

/// <summary>An exemplar with its pyramid, the finest level first, and the frozen potentials of every pass.</summary>
internal sealed record CoherentModel(Image Exemplar, Level[] Levels) : IModel
{
    public string Method => CoherentMethod.MethodName;

    public Size ExemplarSize => Exemplar.Size;

    public PixelFormat Format => Exemplar.Format;

    public IEnumerable<Fact> Describe() =>
    [
        Fact.Of("scales", Levels.Length),
        Fact.Of("passes", string.Join(", ", Levels.Select(level => level.Passes.Length).Reverse())),
    ];

    public void Write(ModelWriter writer) => CoherentFormat.Write(this, writer);

    public ITilePlanner Plan(Canvas canvas, Window window, StripEncoding encoding, IExecutor executor) =>
        new StripPlanner(this, canvas, window, encoding, executor);
}
