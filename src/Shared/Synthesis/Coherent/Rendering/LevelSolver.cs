using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Coherent.Grid;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Coherent.Rendering;

/// <summary>
/// Computes any region of one level's field. A point depends only on its neighbourhood and the seed, so a region with
/// its halo gives exactly what the whole canvas would.
/// </summary>
internal sealed class LevelSolver(IReadOnlyList<Level> levels, int depth, Canvas canvas)
{
    private readonly Level level = levels[depth];

    public PointGrid Grid { get; } = PointGrid.Of(canvas.Period, depth, levels[depth].Patches.Stride);

    /// <summary>The solver of the next coarser level, or null at the top.</summary>
    public LevelSolver? Coarser => depth + 1 < levels.Count ? new LevelSolver(levels, depth + 1, canvas) : null;

    /// <summary>The region of the coarser level that a region depends on.</summary>
    public Region Needs(Region region)
    {
        var coarser = Coarser!.Grid;
        return coarser.Limit(Grid.Under(coarser, Halos(region)[0]));
    }

    /// <param name="coarser">Fields that cover <see cref="Needs"/>; none at the top.</param>
    /// <returns>A field that covers the region, perhaps in another period.</returns>
    public PositionField Solve(Region region, IReadOnlyList<PositionField> coarser, CancellationToken cancellation)
    {
        var halos = Halos(region);
        var field = Start(halos[0], coarser);
        for (var pass = 0; pass < level.Passes.Length; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
            field = new MatchPass(level, level.Passes[pass], Grid).Run(field, halos[pass + 1]);
        }

        return field;
    }

    /// <summary>The field before the first pass.</summary>
    public PositionField Start(Region region, IReadOnlyList<PositionField> coarser) =>
        Coarser is { Grid: var above }
            ? Double(PositionField.Gather(coarser, above, Grid.Under(above, region)), above, region)
            : Shuffle.Deal(level.Patches, Grid, region, canvas.Rng.For("start"));

    /// <summary>The region to compute before each pass, and after the last.</summary>
    private Region[] Halos(Region region)
    {
        var halos = new Region[level.Passes.Length + 1];
        halos[^1] = Grid.Limit(region);
        for (var pass = level.Passes.Length - 1; pass >= 0; pass--)
        {
            halos[pass] = Grid.Limit(Grid.Grow(halos[pass + 1]));
        }

        return halos;
    }

    /// <summary>Goes down a level: each point continues the point above it, at twice its position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PositionField Double(PositionField coarser, PointGrid above, Region region)
    {
        var columns = new (int Parent, int Offset)[region.Columns.Count];
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i] = Grid.X.Under(above.X, region.Columns.First + i);
        }

        var field = PositionField.Allocate(region);
        for (var j = 0; j < region.Rows.Count; j++)
        {
            var (parentRow, down) = Grid.Y.Under(above.Y, region.Rows.First + j);
            var parents = coarser.Row(parentRow - coarser.Region.Rows.First);
            var row = field.Row(j);
            for (var i = 0; i < row.Length; i++)
            {
                var parent = parents[columns[i].Parent - coarser.Region.Columns.First];
                var right = columns[i].Offset;
                row[i] = level.Patches.Clamp((2 * Position.X(parent)) + right, (2 * Position.Y(parent)) + down);
            }
        }

        return field;
    }
}
