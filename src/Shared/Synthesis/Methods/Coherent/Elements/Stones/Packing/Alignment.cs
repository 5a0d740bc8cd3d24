using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>
/// How an exemplar's stones lie against each other. Fit alone would stack stones of one length and ignore rows, so a
/// new wall is drawn to the exemplar's rates: of edges in line along a row, and of joints in line from one row to the
/// next.
/// </summary>
internal sealed class Alignment
{
    /// <summary>About the share of edges that fit alone puts in line.</summary>
    private const float NeutralRow = 0.28f, NeutralStack = 0.36f;

    /// <summary>
    /// An edge in line costs this many cells, times the amount by which the exemplar's rate is under that.
    /// </summary>
    private const float Weight = 16;

    /// <summary>
    /// In cells: how far apart the bounds of two stones may be to touch, and two edges to be in line.
    /// </summary>
    private const int Touch = 1, InLine = 1;

    private readonly int[] stones;
    private readonly Size cells;
    private readonly float rowCost, stackCost;

    public Alignment(PackPlan plan, Shape[] shapes)
    {
        cells = new Size(plan.X.SampleCells, plan.Y.SampleCells);
        stones = new int[cells.Area];
        Array.Fill(stones, -1);
        int rows = 1, inRow = 0, stacks = 1, inStack = 0;
        for (var number = 0; number < shapes.Length; number++)
        {
            var (own, body) = (shapes[number].Home, shapes[number].Rows);
            for (var at = 0; at < own.Width * own.Height; at++)
            {
                if ((body[at / own.Width].Body >> (at % own.Width) & 1) != 0)
                {
                    stones[IndexOf(own.X + (at % own.Width), own.Y + (at / own.Width))] = number;
                }
            }

            foreach (var other in shapes.AsSpan(0, number))
            {
                var (isRow, edges) =
                    Contact(shapes[number].Body, other.Body, other.Home.X - own.X, other.Home.Y - own.Y);
                (rows, inRow) = edges >= 0 && isRow ? (rows + 2, inRow + edges) : (rows, inRow);
                (stacks, inStack) = edges >= 0 && !isRow ? (stacks + 2, inStack + edges) : (stacks, inStack);
            }
        }

        (rowCost, stackCost) =
            (Weight * (NeutralRow - ((float)inRow / rows)), Weight * (NeutralStack - ((float)inStack / stacks)));
    }

    /// <summary>About the most that a stone gains from its neighbours.</summary>
    public float MostGain => -2 * (Math.Min(0, rowCost) + Math.Min(0, stackCost));

    /// <summary>The stone that covers a cell of the exemplar, or -1.</summary>
    public int StoneAt(int x, int y) => stones[IndexOf(x, y)];

    /// <summary>The cost of two shapes, where the second's corner is that far from the first's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Cost(Shape shape, Shape other, int right, int down)
    {
        var (isRow, edges) = Contact(shape.Body, other.Body, right, down);
        return edges <= 0 ? 0 : edges * (isRow ? rowCost : stackCost);
    }

    /// <returns>
    /// Whether they are side by side, and how many pairs of their edges are in line; -1 if they are apart.
    /// </returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (bool IsRow, int Edges) Contact(Window one, Window other, int right, int down)
    {
        var (left, top) = (other.X + right - one.X, other.Y + down - one.Y);
        var across = Math.Min(one.Width, left + other.Width) - Math.Max(0, left);
        var along = Math.Min(one.Height, top + other.Height) - Math.Max(0, top);
        if (across < -Touch || along < -Touch || Math.Max(across, along) < 3)
        {
            return (false, -1);
        }

        var (first, last) =
            along > across ? (top, top + other.Height - one.Height) : (left, left + other.Width - one.Width);
        return (along > across, (Math.Abs(first) <= InLine ? 1 : 0) + (Math.Abs(last) <= InLine ? 1 : 0));
    }

    private int IndexOf(int x, int y) =>
        (Raster.Index(y, cells.Height, true) * cells.Width) + Raster.Index(x, cells.Width, true);
}
