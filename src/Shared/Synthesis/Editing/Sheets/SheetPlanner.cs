using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Editing.Sheets;

/// <summary>Draws each strip of a sheet from the cells that it crosses, holding the models of one row.</summary>
internal sealed class SheetPlanner(
    Sheet sheet, IMixer mixer, Canvas canvas, PixelFormat format, StripEncoding encoding, IExecutor executor)
    : ITilePlanner
{
    private Task previous = Task.CompletedTask;
    private (Cell[] Row, ITilePlanner[] Planners)? current;

    public async Task<TileTask> PlanAsync(Window strip)
    {
        var started = StartAfterAsync(previous, strip);
        previous = started;
        return new JoinCells(strip, encoding, format, await Task.WhenAll(await started));
    }

    /// <summary>Strips take turns to start, since each cell's planner must be asked from top to bottom.</summary>
    private async Task<List<Task<CellRows>>> StartAfterAsync(Task turn, Window strip)
    {
        await turn;
        var parts = new List<Task<CellRows>>();
        foreach (var row in sheet.Rows.Where(row => row[0].Place.Y < strip.Bottom && row[0].Place.Bottom > strip.Y))
        {
            if (current?.Row != row)
            {
                current = (row, await Task.WhenAll(row.Select(BlendAsync)));
            }

            parts.AddRange(row.Zip(current.Value.Planners, (cell, planner) => DrawAsync(cell.Place, planner, strip)));
        }

        return parts;
    }

    private async Task<ITilePlanner> BlendAsync(Cell cell)
    {
        var model = await mixer.BlendAsync(cell.Weights, executor);
        return model.Plan(canvas, Window.Whole(cell.Place.Size), ImageFormat.Raw, executor);
    }

    private async Task<CellRows> DrawAsync(Window cell, ITilePlanner planner, Window strip)
    {
        var top = Math.Max(cell.Y, strip.Y);
        var place = cell with { Y = top, Height = Math.Min(cell.Bottom, strip.Bottom) - top };
        var task = await planner.PlanAsync(place with { X = 0, Y = top - cell.Y });
        return new CellRows(place, new Blob<EncodedStrip>((await executor.RunAsync(task))[0]));
    }
}
