using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Coherent.Grid;

/// <summary>A rectangle of grid points.</summary>
internal readonly record struct Region(PointRange Columns, PointRange Rows)
{
    public int Count => Columns.Count * Rows.Count;
}

/// <summary>The points of one level of the output. Each owns a cell, which is the middle of its patch.</summary>
internal readonly record struct PointGrid(GridAxis X, GridAxis Y)
{
    public Region Whole => new(new PointRange(0, X.Count), new PointRange(0, Y.Count));

    /// <summary>Each level has half the pixels of the one below it, rounded up.</summary>
    public static PointGrid Of(Size period, int level, int stride) => new(
        new GridAxis(((period.Width - 1) >> level) + 1, stride),
        new GridAxis(((period.Height - 1) >> level) + 1, stride));

    public Region Grow(Region region) => new(X.Grow(region.Columns), Y.Grow(region.Rows));

    public Region Limit(Region region) => new(X.Limit(region.Columns), Y.Limit(region.Rows));

    public Region Under(PointGrid coarser, Region region) =>
        new(X.Under(coarser.X, region.Columns), Y.Under(coarser.Y, region.Rows));
}
