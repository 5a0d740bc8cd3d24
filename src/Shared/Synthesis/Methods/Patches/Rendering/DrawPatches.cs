using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Patches.Rendering;

/// <summary>
/// Draws one strip from the noise up. The coarse levels' halos add about a tenth, so strips share nothing.
/// </summary>
internal sealed record DrawPatches(Blob<IModel> Model, Canvas Canvas, Window Window, StripEncoding Encoding)
    : TileTask(Window, Encoding)
{
    protected override Image Draw(CancellationToken cancellation)
    {
        var model = (PatchModel)Model.Value;
        return new PatchSolver(model.Sources, model.Stages, model.Revision, Canvas, cancellation).Draw(Window);
    }
}
