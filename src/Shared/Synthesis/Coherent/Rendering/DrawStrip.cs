using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Coherent.Grid;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Writing;

namespace TexCluster.Synthesis.Coherent.Rendering;

/// <summary>Solves the finest levels under one strip, and paints it.</summary>
/// <param name="Coarser">Blocks of level <see cref="OwnLevels"/>, if the model has one.</param>
internal sealed record DrawStrip(
    Blob<IModel> Model, Canvas Canvas, Window Window, StripEncoding Encoding, Blob<PositionField>[] Coarser)
    : TileTask(Window, Encoding)
{
    /// <summary>
    /// The levels that a strip solves itself: their halos are narrow and their fields too large to send.
    /// </summary>
    public const int OwnLevels = 2;

    /// <summary>A strip is drawn in pieces this wide, which stay in a core's cache.</summary>
    private const int PieceWidth = 1024;

    /// <summary>The region of level <see cref="OwnLevels"/> that a window depends on.</summary>
    public static Region Needs(LevelSolver finest, Window window) =>
        finest.Coarser!.Needs(finest.Needs(Painter.Needs(finest.Grid, window)));

    protected override Image Draw(CancellationToken cancellation)
    {
        var model = (CoherentModel)Model.Value;
        var finest = new LevelSolver(model.Levels, 0, Canvas);
        var blocks = Coarser.Select(block => block.Value).ToArray();
        var strip = new Image(Window.Size, model.Format);
        for (var left = 0; left < Window.Width; left += PieceWidth)
        {
            var piece = Window with { X = Window.X + left, Width = Math.Min(PieceWidth, Window.Width - left) };
            var region = Painter.Needs(finest.Grid, piece);
            PositionField[] above = finest.Coarser is { } second
                ? [second.Solve(finest.Needs(region), blocks, cancellation)]
                : [];
            var field = PositionField.Gather([finest.Solve(region, above, cancellation)], finest.Grid, region);
            new Painter(model.Exemplar, finest.Grid, field, piece).Paint(strip, left);
        }

        return strip;
    }
}
