using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Coherent.Grid;
using TexCluster.Synthesis.Coherent.Rendering;
using TexCluster.Synthesis.Rendering;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Semidiscrete;

namespace TexCluster.Synthesis.Coherent.Training;

/// <summary>
/// Synthesizes a training field, and before each pass fits the potentials under which that pass uses every bin of the
/// exemplar equally. They are then frozen, which is what lets any window be rendered alone.
/// </summary>
internal static class PotentialFit
{
    /// <summary>The field's side at the coarsest level: enough regions that each bin is seen many times.</summary>
    private const int FieldSide = 96;

    private const int Steps = 10;
    private const double Rate = 0.08;

    /// <summary>Replaces the passes of the coarsest <paramref name="count"/> levels by fitted ones.</summary>
    public static void Fit(Level[] levels, int count, Rng rng, CancellationToken cancellation)
    {
        var side = FieldSide << (levels.Length - 1);
        var canvas = new Canvas(new Size(side, side), rng);
        PositionField[] coarser = [];
        for (var depth = levels.Length - 1; depth >= levels.Length - count; depth--)
        {
            cancellation.ThrowIfCancellationRequested();
            var solver = new LevelSolver(levels, depth, canvas);
            coarser = [FitPasses(levels[depth], solver.Grid, solver.Start(solver.Grid.Whole, coarser))];
        }
    }

    private static PositionField FitPasses(Level level, PointGrid grid, PositionField field)
    {
        var shares = SharesOf(level.Patches);
        var potentials = new int[shares.Length];
        var costs = new SparseCosts();
        for (var i = 0; i < level.Passes.Length; i++)
        {
            costs.Clear();
            new MatchPass(level, level.Passes[i], grid).Run(field, grid.Whole, costs);
            potentials = DualAscent.Fit(costs, shares, potentials, Steps, Rate).Potentials;

            level.Passes[i] = level.Passes[i] with { Potentials = potentials };
            field = new MatchPass(level, level.Passes[i], grid).Run(field, grid.Whole);
        }

        return field;
    }

    /// <summary>
    /// Each bin's share of the exemplar. The margin counts towards the bins beside it, which look most like it.
    /// </summary>
    public static double[] SharesOf(PatchTable table)
    {
        var shares = new double[table.BinCount];
        var size = table.Map.Size;
        for (var y = 0; y < size.Height; y++)
        {
            for (var x = 0; x < size.Width; x++)
            {
                // Each pixel lies in as many cells as a cell has pixels; alternate between the first and the last.
                var back = (x + y) % 2 * (table.Stride - 1);
                shares[PatchTable.BinOf(table.Keys[table.IndexOf(table.Clamp(x - back, y - back))])] += 1.0 / size.Area;
            }
        }

        return shares;
    }
}
