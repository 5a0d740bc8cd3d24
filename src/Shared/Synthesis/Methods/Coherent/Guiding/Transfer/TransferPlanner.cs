using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Rendering;
using TexCluster.Synthesis.Models.Styling;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Transfer;

/// <summary>Texture transfer: small pieces, each from where the texture has the content's light and dark.</summary>
internal sealed class TransferPlanner(Window window, StripPlanner strips) : ITilePlanner
{
    /// <summary>The lattice is dropped, since it would leave a piece few places to choose from.</summary>
    public static async Task<ITilePlanner> StartAsync(
        CoherentModel usual, Steering steering, Canvas canvas, Window window, IExecutor executor)
    {
        var side = SideFor(usual, steering.Geometry.Value.Levels[0].Size);
        var look = usual.Look.Transfer;
        var rules = usual.Rules with { Continuation = look.Continuation };
        var model = await executor.RunAsync(new Refit(new(usual with { Lattice = null }), [], side, rules));
        var fitted = (CoherentModel)model.Value;
        var map = new Blob<FeatureMap>(ToneCorrespondence.OfTexture(fitted.Exemplar, fitted.Coarse, look));
        return new TransferPlanner(window, new StripPlanner(
            fitted.GridOn(canvas),
            window,
            run => executor.RunAsync(new SolveTransfer(model, map, steering, canvas, run)),
            (painted, blocks) => new DrawTransfer(model, steering, painted, painted, blocks)));
    }

    /// <summary>Asks for the blocks of a taller strip than is drawn.</summary>
    public async Task<TileTask> PlanAsync(Window strip)
    {
        var top = Math.Max(window.Y, strip.Y - DrawTransfer.Halo);
        var bottom = Math.Min(window.Bottom, strip.Bottom + DrawTransfer.Halo);
        return await strips.PlanAsync(strip with { Y = top, Height = bottom - top }) with { Window = strip };
    }

    /// <summary>A third of the usual side, and less where the content is not twice the texture's area.</summary>
    private static int SideFor(CoherentModel usual, Size content) => Math.Max(
        usual.Look.Transfer.MinSide,
        (int)(usual.PieceSide / 3.0 * Math.Sqrt(Math.Min(1, content.Area / (2.0 * usual.ExemplarSize.Area)))));
}
