using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Methods.Coherent.Elements.Laying;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>Lays the elements that one strip crosses, and paints them.</summary>
internal sealed record DrawCourses(Blob<IModel> Model, Canvas Canvas, Window Window, StripEncoding Encoding)
    : TileTask(Window, Encoding)
{
    protected override Image Draw(CancellationToken cancellation)
    {
        var model = (CoherentModel)Model.Value;
        var wall = new Wall(model.Courses!, model.Exemplar, Canvas);
        return new WallPainter(model.Courses!, model.Exemplar, wall).Paint(Window, cancellation);
    }
}
