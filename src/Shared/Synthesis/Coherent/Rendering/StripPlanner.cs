using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Writing;

namespace TexCluster.Synthesis.Coherent.Rendering;

/// <summary>Hands each strip the coarse blocks that it lies under.</summary>
internal sealed class StripPlanner : ITilePlanner
{
    private readonly Blob<IModel> model;
    private readonly Canvas canvas;
    private readonly StripEncoding encoding;
    private readonly LevelSolver finest;
    private readonly BlockPlanner? blocks;

    public StripPlanner(CoherentModel model, Canvas canvas, Window window, StripEncoding encoding, IExecutor executor)
    {
        this.model = new Blob<IModel>(model);
        this.canvas = canvas;
        this.encoding = encoding;
        finest = new LevelSolver(model.Levels, 0, canvas);
        if (model.Levels.Length > DrawStrip.OwnLevels)
        {
            var whole = DrawStrip.Needs(finest, window);
            blocks = new BlockPlanner(this.model, canvas, DrawStrip.OwnLevels, whole, executor);
        }
    }

    public async Task<TileTask> PlanAsync(Window strip) => new DrawStrip(
        model, canvas, strip, encoding, blocks is null ? [] : await blocks.CoverAsync(DrawStrip.Needs(finest, strip)));
}
