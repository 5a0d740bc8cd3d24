using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;
using TexCluster.Synthesis.Methods.Coherent.Rendering;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing;

/// <summary>
/// Hands each strip of a blend the blocks or elements of every exemplar that may lead, as far around it as the blend
/// looks. At the canvas's edge those are the ones of the opposite edge.
/// </summary>
internal sealed class BlendPlanner(
    BlendModel model, Canvas canvas, Window window, StripEncoding encoding, IExecutor executor) : ITilePlanner
{
    private readonly Blob<IModel> blend = new(model);
    private readonly Blob<IModel>[] own = [.. model.Parts.Select(part => new Blob<IModel>(part.Own))];
    private Dictionary<(int Input, int Row), Task<Blob<PieceBlock[]>[]>> started = [];
    private IElementPlanner?[]? layers;

    public async Task<TileTask> PlanAsync(Window strip)
    {
        layers ??= [.. own.Select((_, input) => PlanElements(input))];
        var area = strip.Grow(model.Reach + Shapes.Reach(model.Shift));
        var laying = Task.WhenAll(layers.Select(async layer => layer is null ? null : await layer.LayAsync(area)));
        var wanted = model.PossibleLeads()
            .Where(input => layers[input] is null)
            .SelectMany(input => BlocksOver(GridOf(input).Y, strip.Y, strip.Height).Select(row => (input, row)))
            .ToArray();
        started = wanted.ToDictionary(key => key, key => started.GetValueOrDefault(key) ?? Start(key.input, key.row));

        var rows = await Task.WhenAll(wanted.Select(key => started[key]));
        var blocks =
            own.Select((_, input) => rows.Where((_, at) => wanted[at].input == input).SelectMany(runs => runs));
        return new DrawBlend(blend, canvas, strip, encoding, [.. blocks.Select(runs => runs.ToArray())], await laying);
    }

    private IElementPlanner? PlanElements(int input) =>
        model.PossibleLeads().Contains(input) && model.Parts[input].Own.LaysElements(canvas)
            ? model.Parts[input].Own.Elements!.Plan(own[input], canvas, null, executor)
            : null;

    private PieceGrid GridOf(int input) => model.Parts[input].Own.GridOn(canvas);

    private IEnumerable<int> BlocksOver(PieceAxis axis, int start, int length) => Wrapping
        .Split(start - model.Reach, length + (2 * model.Reach), axis.Period)
        .Select(part => (First: axis.BlockAt(part.First), Last: axis.BlockAt(part.First + part.Length - 1)))
        .SelectMany(blocks => Enumerable.Range(blocks.First, blocks.Last - blocks.First + 1))
        .Distinct()
        .Order();

    private Task<Blob<PieceBlock[]>[]> Start(int input, int row)
    {
        var runs = new List<BlockRun>();
        foreach (var column in BlocksOver(GridOf(input).X, window.X, window.Width))
        {
            if (runs is [.., { Count: < StripPlanner.RunLength } last] && last.First + last.Count == column)
            {
                runs[^1] = last with { Count = last.Count + 1 };
            }
            else
            {
                runs.Add(new BlockRun(row, column, 1));
            }
        }

        return executor.RunAllAsync(runs.Select(run => new SolveBlocks(own[input], canvas, run)));
    }
}
