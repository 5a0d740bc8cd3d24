using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Rendering;

/// <summary>
/// Hands each strip the blocks that it crosses. A row of them is solved shortly before it is needed, and forgotten once
/// the strips have passed it.
/// </summary>
internal sealed class StripPlanner(
    PieceGrid grid, Window window, Func<BlockRun, Task<Blob<PieceBlock[]>>> solve,
    Func<Window, Blob<PieceBlock[]>[], TileTask> draw) : ITilePlanner
{
    /// <summary>Long enough to be worth sending, and short enough to share a 2048² texture among cores.</summary>
    public const int RunLength = 4;

    private readonly Dictionary<int, Task<Blob<PieceBlock[]>>[]> started = [];

    public async Task<TileTask> PlanAsync(Window strip)
    {
        var (first, last) = (grid.Y.BlockAt(strip.Y), grid.Y.BlockAt(strip.Bottom - 1));
        foreach (var passed in started.Keys.Where(row => row < first).ToArray())
        {
            started.Remove(passed);
        }

        var runs = Enumerable.Range(first, last - first + 1).SelectMany(Start).ToArray();

        // Starting the next row early keeps the executor from draining when the strips reach it.
        Start(Math.Min(last + 1, grid.Y.BlockAt(window.Bottom - 1)));
        return draw(strip, await Task.WhenAll(runs));
    }

    private Task<Blob<PieceBlock[]>>[] Start(int row)
    {
        if (!started.TryGetValue(row, out var runs))
        {
            var (first, end) = (grid.X.BlockAt(window.X), grid.X.BlockAt(window.Right - 1) + 1);
            runs = started[row] = new Task<Blob<PieceBlock[]>>[(end - first + RunLength - 1) / RunLength];
            for (var i = 0; i < runs.Length; i++, first += RunLength)
            {
                runs[i] = solve(new BlockRun(row, first, Math.Min(RunLength, end - first)));
            }
        }

        return runs;
    }
}
