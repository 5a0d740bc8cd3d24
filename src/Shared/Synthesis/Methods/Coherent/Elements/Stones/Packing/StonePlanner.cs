using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>Starts the regions that reach an area, and forgets those that the areas have passed.</summary>
/// <param name="pack">Takes a region and the stones of its borders.</param>
internal sealed class StonePlanner(PackPlan plan, Func<Region, Blob<PlacedStone[]>[], Task<Blob<PlacedStone[]>>> pack)
    : IElementPlanner
{
    private readonly Dictionary<Region, Task<Blob<PlacedStone[]>>> started = [];

    public Task<Blob<PlacedStone[]>[]> LayAsync(Window area)
    {
        // The first row of blocks is needed again at the bottom of the canvas.
        var top = 2 * plan.Y.BlockAt(area.Y - plan.Reach.Height);
        foreach (var passed in started.Keys.Where(region => region.Row > 2 && region.Row < top).ToArray())
        {
            started.Remove(passed);
        }

        var wanted = Array.ConvertAll(RegionsOver(area), Start);
        if (area.Width >= plan.X.Period)
        {
            // Starting the next row early keeps the executor from draining when the strips reach it.
            var ahead = area with { Y = area.Y + (plan.Y.Period / plan.Y.Blocks / 2) };
            Array.ForEach(RegionsOver(ahead), region => Start(region));
        }

        return Task.WhenAll(wanted);
    }

    private static IEnumerable<int> InsidesOver(PackAxis axis, long start, long end, int reach)
    {
        var first = axis.BlockAt(start - reach);
        return Enumerable.Range(0, (int)Math.Min(axis.Blocks, axis.BlockAt(end + reach) + 1 - first))
            .Select(step => (2 * (int)Laps.Split(first + step, axis.Blocks).Index) + 1);
    }

    private Region[] RegionsOver(Window area) =>
    [
        .. InsidesOver(plan.Y, area.Y, area.Bottom, plan.Reach.Height)
            .SelectMany(row => InsidesOver(plan.X, area.X, area.Right, plan.Reach.Width)
                .Select(column => new Region(column, row)))
            .SelectMany(inside => inside.Borders(plan).Append(inside))
            .Select(region => region.Home(plan))
            .Distinct(),
    ];

    private Task<Blob<PlacedStone[]>> Start(Region region)
    {
        if (!started.TryGetValue(region, out var stones))
        {
            started[region] = stones =
                PackAsync(region, Array.ConvertAll(region.Borders(plan), border => Start(border.Home(plan))));
        }

        return stones;
    }

    private async Task<Blob<PlacedStone[]>> PackAsync(Region region, Task<Blob<PlacedStone[]>>[] borders) =>
        await pack(region, await Task.WhenAll(borders));
}
