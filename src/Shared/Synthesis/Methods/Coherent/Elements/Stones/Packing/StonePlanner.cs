using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>Starts the blocks that reach an area, and forgets those that the areas have passed.</summary>
/// <param name="pack">Takes a block's column and row.</param>
internal sealed class StonePlanner(PackPlan plan, Func<int, int, Task<Blob<PlacedStone[]>>> pack) : IElementPlanner
{
    private Dictionary<Cell, Task<Blob<PlacedStone[]>>> started = [];

    public Task<Blob<PlacedStone[]>[]> LayAsync(Window area)
    {
        var wanted = BlocksOver(plan.Y, area.Y, area.Bottom, plan.Reach.Height)
            .SelectMany(row => BlocksOver(plan.X, area.X, area.Right, plan.Reach.Width).Select(column => new Cell(column, row)))
            .ToArray();

        // The first row is needed again at the bottom of the canvas.
        var kept = started.Where(block => block.Key.Y == 0).ToDictionary();
        foreach (var block in wanted)
        {
            kept[block] = started.GetValueOrDefault(block) ?? pack(block.X, block.Y);
        }

        started = kept;
        return Task.WhenAll(wanted.Select(block => kept[block]));
    }

    private static IEnumerable<int> BlocksOver(PackAxis axis, long start, long end, int reach)
    {
        var first = axis.BlockAt(start - reach);
        return Enumerable.Range(0, (int)Math.Min(axis.Blocks, axis.BlockAt(end + reach) + 1 - first))
            .Select(step => (int)Laps.Split(first + step, axis.Blocks).Index);
    }
}
