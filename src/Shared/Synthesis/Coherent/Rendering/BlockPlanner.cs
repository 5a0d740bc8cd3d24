using TexCluster.Synthesis.Coherent.Grid;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Coherent.Rendering;

/// <summary>
/// Serves one coarse level of a window as blocks, each computed when first needed and forgotten once the strips have
/// passed it. Coarse levels have the widest halos, so this is far cheaper than each strip computing its own.
/// </summary>
internal sealed class BlockPlanner
{
    /// <summary>In points. Large enough that the halo is a small part, small enough to share among cores.</summary>
    private const int BlockColumns = 256, BlockRows = 128;

    /// <summary>
    /// Rows of blocks further back than this are dropped. One that is needed again is computed again.
    /// </summary>
    private const int RowsKept = 3;

    private readonly Dictionary<int, Task<Blob<PositionField>>[]> started = [];
    private readonly HashSet<int> foreseen = [];
    private readonly Func<Region, Task<Blob<PositionField>>> solve;
    private readonly PointGrid grid;
    private readonly PointRange[] columns, rows;

    /// <param name="whole">All that will be asked for.</param>
    public BlockPlanner(Blob<IModel> model, Canvas canvas, int depth, Region whole, IExecutor executor)
    {
        var solver = new LevelSolver(((CoherentModel)model.Value).Levels, depth, canvas);
        var coarser = solver.Coarser is null
            ? null
            : new BlockPlanner(model, canvas, depth + 1, solver.Needs(whole), executor);

        grid = solver.Grid;
        columns = Cut(whole.Columns, BlockColumns);
        rows = Cut(whole.Rows, BlockRows);
        solve = async region => await executor.RunAsync(new SolveBlock(
            model, canvas, depth, region, coarser is null ? [] : await coarser.CoverAsync(solver.Needs(region))));
    }

    /// <summary>The blocks that hold a region.</summary>
    public Task<Blob<PositionField>[]> CoverAsync(Region region)
    {
        var wantedColumns = Touching(grid.X, columns, region.Columns);
        var wantedRows = Touching(grid.Y, rows, region.Rows);
        var blocks = wantedRows.Select(Start).SelectMany(row => wantedColumns.Select(column => row[column])).ToArray();

        // Starting the next row early keeps the executor from draining when the strips reach it.
        foreach (var row in wantedRows.Where(row => row + 1 < rows.Length && foreseen.Add(row + 1)))
        {
            Start(row + 1);
        }

        return Task.WhenAll(blocks);
    }

    /// <summary>Cuts a range into equal parts, as few as the limit allows.</summary>
    private static PointRange[] Cut(PointRange range, int limit)
    {
        var parts = (range.Count + limit - 1) / limit;
        int Edge(int part) => range.First + (int)((long)range.Count * part / parts);
        return [.. Enumerable.Range(0, parts).Select(part => PointRange.Between(Edge(part), Edge(part + 1) - 1))];
    }

    private static int[] Touching(GridAxis axis, PointRange[] parts, PointRange range) =>
        [.. Enumerable.Range(0, parts.Length).Where(i => PositionField.SharedRuns(axis, parts[i], range).Count > 0)];

    private Task<Blob<PositionField>>[] Start(int row)
    {
        if (!started.TryGetValue(row, out var blocks))
        {
            blocks = started[row] = [.. columns.Select(range => solve(new Region(range, rows[row])))];

            // The first row stays, because the last strips wrap around to it.
            if (row > RowsKept + 1)
            {
                started.Remove(row - RowsKept - 1);
            }
        }

        return blocks;
    }
}
