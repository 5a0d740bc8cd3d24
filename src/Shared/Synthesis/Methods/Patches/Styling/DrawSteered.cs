using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Methods.Patches.Rendering;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Models.Styling;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Patches.Styling;

/// <summary>
/// Draws one strip, blending a picture's geometry into the field before each stage (Delon et al. 2023, section 4).
/// </summary>
internal sealed record DrawSteered(Blob<IModel> Model, Steering Steering, Canvas Canvas, Window Window)
    : TileTask(Window, ImageFormat.Raw)
{
    protected override Image Draw(CancellationToken cancellation)
    {
        var model = (PatchModel)Model.Value;
        var ramp = Steering.Geometry.Value.Ramp.Through(model.Sources.Palette.GuideOf);
        var solver = new PatchSolver(model.Sources, model.Stages, model.Revision, Canvas, cancellation)
        {
            Steer = (index, field) =>
            {
                // A level's later stages restore the grain, which a second pull would flatten.
                var level = model.Stages[index].Level;
                if (index == 0 || model.Stages[index - 1].Level != level)
                {
                    Pull(field, level, ramp);
                }
            },
        };
        return solver.Draw(Window);
    }

    private void Pull(Field field, int level, Ramp ramp)
    {
        for (var y = field.Window.Y; y < field.Window.Bottom; y++)
        {
            for (var x = field.Window.X; x < field.Window.Right; x++)
            {
                Steering.Pull(level, x, y, ramp, field.Values.AsSpan(field.OffsetOf(x, y), field.Channels));
            }
        }
    }
}
