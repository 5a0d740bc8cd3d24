using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Methods.Patches.Rendering;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Methods.Patches;

/// <summary>A model of <c>texto</c> or <c>gmm</c>: exemplars, and the frozen stages, the coarsest first.</summary>
internal sealed record PatchModel(string Method, Sources Sources, Stage[] Stages, int Revision) : IModel
{
    public Size ExemplarSize => Sources.Images[0].Size;

    public PixelFormat Format => Sources.Images[0].Format;

    public IEnumerable<Fact> Describe() =>
    [
        Fact.Of("scales", Stages[0].Level + 1),
        Fact.Of("patch_sides", string.Join(", ", Stages.Select(stage => stage.Side))),
        Fact.Of("candidates", string.Join(", ", Stages.Select(stage => stage.Corners.Length / Sources.Count))),
    ];

    public void Write(ModelWriter writer) => PatchFormat.Write(this, writer);

    public ITilePlanner Plan(Canvas canvas, Window window, StripEncoding encoding, IExecutor executor)
    {
        var model = new Blob<IModel>(this);
        return new IndependentStrips(strip => new DrawPatches(model, canvas, strip, encoding));
    }
}
