using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Dealing;
using TexCluster.Synthesis.Methods.Coherent.Rendering;
using TexCluster.Synthesis.Models.Styling;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Tracing;

/// <summary>Texture transfer: small pieces, each from where the texture has the content's light and dark.</summary>
internal sealed class Tracer(Window window, StripPlanner strips) : ITilePlanner
{
    /// <summary>Smaller pieces show nothing of a texture but its colours.</summary>
    private const int MinSide = 12;

    /// <summary>Continuing a neighbour is cheaper than usual: two small pieces together are no large copy.</summary>
    private static readonly DealRules Rules = DealRules.Default with { Continuing = 300 };

    /// <summary>The lattice is dropped, since it would leave a piece few places to choose from.</summary>
    public static async Task<ITilePlanner> StartAsync(
        CoherentModel usual, Steering steering, Canvas canvas, Window window, IExecutor executor)
    {
        var side = SideFor(usual, steering.Geometry.Value.Levels[0].Size);
        var model =
            await executor.RunAsync(new Refit(new(usual with { Lattice = null }), steering.Emphasis, side, Rules));
        var fitted = (CoherentModel)model.Value;
        var colour = Channels.Take(
            fitted.Exemplar, 0, fitted.Format with { Channels = steering.Geometry.Value.Ramp.ColourChannels });
        var chart = new Blob<FeatureMap>(ToneCharts.OfTexture(colour, fitted.Coarse));
        return new Tracer(window, new StripPlanner(
            fitted.GridOn(canvas),
            window,
            run => executor.RunAsync(new SolveTraced(model, chart, steering, canvas, run)),
            (painted, decks) => new DrawTraced(model, steering, painted, painted, decks)));
    }

    /// <summary>Asks for the decks of a taller strip than is drawn.</summary>
    public async Task<TileTask> PlanAsync(Window strip)
    {
        var top = Math.Max(window.Y, strip.Y - DrawTraced.Halo);
        var bottom = Math.Min(window.Bottom, strip.Bottom + DrawTraced.Halo);
        return await strips.PlanAsync(strip with { Y = top, Height = bottom - top }) with { Window = strip };
    }

    /// <summary>A third of the usual side, and less where the content is not twice the texture's area.</summary>
    private static int SideFor(CoherentModel usual, Size content) => Math.Max(
        MinSide, (int)(usual.PieceSide / 3.0 * Math.Sqrt(Math.Min(1, content.Area / (2.0 * usual.ExemplarSize.Area)))));
}
