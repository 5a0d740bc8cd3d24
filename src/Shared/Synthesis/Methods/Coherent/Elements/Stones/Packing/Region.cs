using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>
/// A part of a canvas that is packed at once. Along an axis, even numbers are the borders of blocks and odd ones lie
/// between two. Corners are packed alone, each side from its corners, and each inside from its sides and corners, so
/// any window needs only the blocks that it touches.
/// </summary>
internal readonly record struct Region(int Column, int Row)
{
    /// <summary>The stones of a border cover this many cells to either side of it.</summary>
    private const int BorderCells = 2;

    private bool IsCorner => Column % 2 == 0 && Row % 2 == 0;

    /// <summary>Those that are packed before it. The last border of an axis is the first, one period on.</summary>
    public Region[] Borders(PackPlan plan)
    {
        var (own, columns) = (this, Around(plan.X, Column));
        return
        [
            .. Around(plan.Y, Row).SelectMany(row => columns.Select(column => new Region(column, row)))
                .Where(other => other != own),
        ];

        static int[] Around(PackAxis axis, int part) =>
            axis.Blocks > 1 && part % 2 == 1 ? [part - 1, part, part + 1] : [part];
    }

    /// <summary>The same region in the canvas's first period.</summary>
    public Region Home(PackPlan plan) => new(Column % (2 * plan.X.Blocks), Row % (2 * plan.Y.Blocks));

    /// <summary>
    /// The cells to cover. A border is packed wider than it is kept, so that its stones are chosen and bent among
    /// neighbours like any others. A corner reaches so far that the stones of two sides never meet.
    /// </summary>
    public Window Cells(PackPlan plan)
    {
        var ((left, width), (top, height)) = (CellsOf(plan.X, Column), CellsOf(plan.Y, Row));
        return new Window(left, top, width, height);
    }

    /// <summary>No stone crosses a border that was packed before it, since it cannot see what lies beyond.</summary>
    public bool Allows(PackPlan plan, Window body) =>
        IsBetween(plan.X, Column, body.X, body.Right) && IsBetween(plan.Y, Row, body.Y, body.Bottom);

    /// <param name="body">The bounds of a stone that it packed.</param>
    public bool Keeps(PackPlan plan, Window body) => (Column % 2 == 1 && Row % 2 == 1)
        || Crosses(plan.X, Column, body.X, body.Right) || Crosses(plan.Y, Row, body.Y, body.Bottom);

    private static bool IsBetween(PackAxis axis, int part, int first, int end) => axis.Blocks == 1 || part % 2 == 0
        || (first >= axis.BorderOf(part / 2) - 1 && end <= axis.BorderOf((part / 2) + 1) + 1);

    private static bool Crosses(PackAxis axis, int part, int first, int end) => part % 2 == 0
        && first < axis.BorderOf(part / 2) + BorderCells && end > axis.BorderOf(part / 2) - BorderCells;

    private (int First, int Count) CellsOf(PackAxis axis, int part)
    {
        var (border, half) = (axis.BorderOf(part / 2), IsCorner ? axis.Extent : PackAxis.StoneCells);
        return part % 2 == 0 ? (border - half, 2 * half) : (border, axis.BorderOf((part / 2) + 1) - border);
    }
}
