using System.Numerics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Lattices;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>The cells of one row of a shape, a bit each from the left.</summary>
/// <param name="Core">Those of the body that are not on its rim.</param>
/// <param name="Ring">Those just outside it.</param>
internal readonly record struct ShapeRow(ulong Body, ulong Core, ulong Ring);

/// <summary>
/// A stone as the cells whose middles it covers in the exemplar, so that its neighbours there fit exactly.
/// </summary>
internal sealed class Shape
{
    private const int Margin = 1;

    public Shape(Stone stone, Polygon polygon, PackAxis across, PackAxis down)
    {
        var left = (int)Math.Floor((stone.X + polygon.Left) / across.Step) - Margin;
        var top = (int)Math.Floor((stone.Y + polygon.Top) / down.Step) - Margin;
        Home = new Window(
            left, top, (int)Math.Ceiling((stone.X + polygon.Right) / across.Step) + Margin - left,
            (int)Math.Ceiling((stone.Y + polygon.Bottom) / down.Step) + Margin - top);
        Middle = new Pair((stone.X / across.Step) - left, (stone.Y / down.Step) - top);

        var body = new ulong[Home.Height + 2];
        Span<float> buffer = stackalloc float[Stone.MaxPoints];
        for (var y = 0; y < Home.Height; y++)
        {
            var crossings = polygon.Crossings((float)((y + 0.5 - Middle.Y) * down.Step), buffer);
            for (var i = 0; i < crossings.Length; i += 2)
            {
                body[y + 1] |= (1UL << CellAfter(crossings[i + 1])) - (1UL << CellAfter(crossings[i]));
            }
        }

        // The smallest stone may miss the middle of every cell.
        body[Math.Clamp((int)Middle.Y, Margin, Home.Height - 1 - Margin) + 1] |=
            1UL << Math.Clamp((int)Middle.X, Margin, Home.Width - 1 - Margin);
        Rows = new ShapeRow[Home.Height];
        for (var y = 0; y < Rows.Length; y++)
        {
            var (above, own, below) = (body[y], body[y + 1], body[y + 2]);
            var around = above | own | below;
            Rows[y] = new ShapeRow(
                own, own & above & below & (own << 1) & (own >> 1), (around | (around << 1) | (around >> 1)) & ~own);
            Area += BitOperations.PopCount(own);
            Perimeter += BitOperations.PopCount(Rows[y].Ring);
        }

        (Tops, Lefts) = Anchors();
        var all = Array.ConvertAll(Rows, row => row.Body).Aggregate((a, b) => a | b);
        var first = BitOperations.TrailingZeroCount(all);
        Body = new Window(first, Lefts[0].Y, BitOperations.Log2(all) + 1 - first, Lefts[^1].Y + 1 - Lefts[0].Y);
        Centre = new GridCell((int)Middle.X, (int)Middle.Y);

        int CellAfter(float x) => (int)Math.Ceiling((x / across.Step) + Middle.X - 0.5);
    }

    /// <summary>Its cells in the exemplar.</summary>
    public Window Home { get; }

    /// <summary>The stone's middle, in cells from the shape's corner.</summary>
    public Pair Middle { get; }

    /// <summary>The cell that holds it.</summary>
    public GridCell Centre { get; }

    /// <summary>The bounds of its body, from the shape's corner.</summary>
    public Window Body { get; }

    public ShapeRow[] Rows { get; }

    public int Area { get; }

    public int Perimeter { get; }

    /// <summary>
    /// For each column near its top, the first cell of the body. It is laid against a stone above by one.
    /// </summary>
    public GridCell[] Tops { get; }

    /// <summary>The same for each row, from the left.</summary>
    public GridCell[] Lefts { get; }

    /// <summary>The bounds of its body on the grid, if the shape has that corner.</summary>
    public Window BodyAt(int left, int top) => Body with { X = Body.X + left, Y = Body.Y + top };

    /// <summary>Whether one of its cells is in its body or its ring.</summary>
    public bool Reaches(int x, int y) =>
        (uint)y < Rows.Length && (uint)x < Cover.RowBits && ((Rows[y].Body | Rows[y].Ring) >> x & 1) != 0;

    private (GridCell[] Tops, GridCell[] Lefts) Anchors()
    {
        const int NearTop = 2;
        var (tops, lefts, seen) = (new List<GridCell>(), new List<GridCell>(), 0UL);
        for (var y = 0; y < Rows.Length; y++)
        {
            for (var fresh = Rows[y].Body & ~seen; fresh != 0 && lefts.Count <= NearTop; fresh &= fresh - 1)
            {
                tops.Add(new GridCell(BitOperations.TrailingZeroCount(fresh), y));
            }

            seen |= Rows[y].Body;
            if (Rows[y].Body != 0)
            {
                lefts.Add(new GridCell(BitOperations.TrailingZeroCount(Rows[y].Body), y));
            }
        }

        return ([.. tops], [.. lefts]);
    }
}

/// <summary>A place on the packing grid.</summary>
internal readonly record struct GridCell(int X, int Y);
