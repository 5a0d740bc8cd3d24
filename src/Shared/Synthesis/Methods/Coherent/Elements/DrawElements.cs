using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>Paints the elements that one strip crosses.</summary>
internal sealed record DrawElements(
    Blob<IModel> Model, Canvas Canvas, ElementGuide? Guide, Window Window, StripEncoding Encoding,
    Blob<PlacedStone[]>[] Laid) : TileTask(Window, Encoding)
{
    public static ITilePlanner Plan(
        CoherentModel model, Canvas canvas, ElementGuide? guide, StripEncoding encoding, IExecutor executor)
    {
        var shared = new Blob<IModel>(model);
        return new ElementStrips(
            model.Elements!.Plan(shared, canvas, guide, executor),
            (strip, laid) => new DrawElements(shared, canvas, guide, strip, encoding, laid));
    }

    protected override Image Draw(CancellationToken cancellation)
    {
        var model = (CoherentModel)Model.Value;
        return model.Elements!.PainterOf(model, Canvas, Guide, Laid).Paint(Window, cancellation);
    }
}
