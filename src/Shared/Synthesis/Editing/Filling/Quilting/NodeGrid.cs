using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Editing.Filling.Quilting;

/// <summary>
/// A site in square cells of <see cref="Step"/> pixels. Seams run between these nodes, so a large hole is no more work
/// to cut than a small one, while patches are still placed and copied to the pixel.
/// </summary>
internal sealed class NodeGrid
{
    public const int Outside = -1;

    /// <summary>Right, down, left and up, so that flipping bit 1 reverses a direction.</summary>
    public const int Directions = 4;

    /// <summary>
    /// The step also doubles while a long hole has more nodes than this, unless it would get too thin to cut.
    /// </summary>
    private const int MostHoles = 60_000, LeastDepth = 12;

    /// <summary>Bound the grid that measures the hole, and the grid that is worked on.</summary>
    private const int MostProbedNodes = 1 << 20, MostNodes = 1 << 24;

    private readonly byte[] kinds;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodeGrid(Image marks, int step, bool wraps)
    {
        (Pixels, Step, Wraps) = (marks.Size, step, wraps);
        (Width, Height) = ((marks.Width + step - 1) / step, (marks.Height + step - 1) / step);
        kinds = new byte[Width * Height];
        var shift = int.Log2(step);
        for (var y = 0; y < marks.Height; y++)
        {
            var row = marks.Row(y);
            var nodes = kinds.AsSpan((y >> shift) * Width, Width);
            var last = row.LastIndexOfAnyExcept(Site.Kept);
            for (var x = row.IndexOfAnyExcept(Site.Kept); x >= 0 && x <= last; x++)
            {
                nodes[x >> shift] |= row[x];
            }
        }

        OrderHolesByDepth();
    }

    public Size Pixels { get; }

    public int Step { get; }

    public bool Wraps { get; }

    public int Width { get; }

    public int Height { get; }

    public int Count => kinds.Length;

    /// <summary>The nodes that hold any pixel to fill, from the border inward.</summary>
    public List<int> Holes { get; } = [];

    /// <summary>Where each layer of <see cref="Holes"/> ends.</summary>
    public List<int> LayerEnds { get; } = [];

    public static int StepFor(Image marks, bool wraps, int mostDepth)
    {
        var probe = new NodeGrid(marks, LeastStep(marks.Size, MostProbedNodes), wraps);
        var (depth, area) = (probe.LayerEnds.Count * probe.Step, (long)probe.Holes.Count * probe.Step * probe.Step);
        var step = LeastStep(marks.Size, MostNodes);
        while (depth / step > mostDepth || (area / step / step > MostHoles && depth / step >= 2 * LeastDepth))
        {
            step *= 2;
        }

        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int X, int Y) Towards(int direction) =>
        (direction & 1) == 0 ? (1 - direction, 0) : (0, 2 - direction);

    public bool IsHole(int node) => kinds[node] == Site.Hole;

    public bool IsKept(int node) => kinds[node] == Site.Kept;

    /// <summary>The node in a column and row, which may lie up to one grid beyond the edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int At(int column, int row)
    {
        (column, row) = (Wrap(column, Width), Wrap(row, Height));
        return (uint)column < (uint)Width && (uint)row < (uint)Height ? (row * Width) + column : Outside;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Wrap(int index, int length) =>
        !Wraps ? index : index < 0 ? index + length : index >= length ? index - length : index;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Neighbour(int node, int direction)
    {
        var ((row, column), (right, down)) = (Math.DivRem(node, Width), Towards(direction));
        return At(column + right, row + down);
    }

    /// <summary>The top left pixel of a node, which stands for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int X, int Y) PixelOf(int node)
    {
        var (row, column) = Math.DivRem(node, Width);
        return (column * Step, row * Step);
    }

    /// <summary>The pixel one step away, or null if that is off the site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int X, int Y)? PixelBeside(int x, int y, (int Right, int Down) step)
    {
        (x, y) = (Wrap(x + step.Right, Pixels.Width), Wrap(y + step.Down, Pixels.Height));
        return (uint)x < (uint)Pixels.Width && (uint)y < (uint)Pixels.Height ? (x, y) : null;
    }

    /// <summary>The source pixel that a patch puts at a pixel, reached the short way round a torus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int X, int Y) SourceOf(Placement patch, int x, int y)
    {
        var (halfWidth, halfHeight) = (Pixels.Width / 2, Pixels.Height / 2);
        return (
            patch.SourceX + Wrap(x - patch.X + halfWidth, Pixels.Width) - halfWidth,
            patch.SourceY + Wrap(y - patch.Y + halfHeight, Pixels.Height) - halfHeight);
    }

    private static int LeastStep(Size size, int mostNodes)
    {
        var step = 1;
        while (size.Area / step / step > mostNodes)
        {
            step *= 2;
        }

        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OrderHolesByDepth()
    {
        var reached = new bool[Count];
        for (var node = 0; node < Count; node++)
        {
            for (var direction = 0; direction < Directions && IsHole(node) && !reached[node]; direction++)
            {
                if (Neighbour(node, direction) is not Outside and var next && !IsHole(next))
                {
                    Reach(node);
                }
            }
        }

        if (Holes.Count == 0)
        {
            Reach(At(Width / 2, Height / 2));
        }

        for (var done = 0; done < Holes.Count;)
        {
            LayerEnds.Add(Holes.Count);
            for (; done < LayerEnds[^1]; done++)
            {
                for (var direction = 0; direction < Directions; direction++)
                {
                    Reach(Neighbour(Holes[done], direction));
                }
            }
        }

        void Reach(int node)
        {
            if (node != Outside && IsHole(node) && !reached[node])
            {
                reached[node] = true;
                Holes.Add(node);
            }
        }
    }
}
