using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>How heavily each cell in and around a region is covered by stones.</summary>
internal sealed class Cover
{
    public const int RowBits = 64;

    /// <summary>
    /// A stone weighs 1 on its rim and this inside it. An overlap costs the product of the two weights.
    /// </summary>
    public const int CoreWeight = 3;

    private readonly Window area;
    private readonly bool wrapsX, wrapsY;
    private readonly byte[] weights;

    /// <param name="region">The cells to be covered. It is the whole of an axis that has one block.</param>
    public Cover(Window region, PackAxis across, PackAxis down)
    {
        (Region, wrapsX, wrapsY) = (region, across.Blocks == 1, down.Blocks == 1);
        var (x, y) = (wrapsX ? 0 : 2 * RowBits, wrapsY ? 0 : 2 * RowBits);
        area = new Window(region.X - x, region.Y - y, region.Width + (2 * x), region.Height + (2 * y));
        weights = new byte[area.Width * area.Height];
    }

    public Window Region { get; }

    /// <summary>Whether a shape there lies wholly on the cells that are kept.</summary>
    public bool Holds(Window shape) =>
        (wrapsX || (shape.X >= area.X && shape.Right <= area.Right))
        && (wrapsY || (shape.Y >= area.Y && shape.Bottom <= area.Bottom));

    /// <summary>The part of a window that is in the region, and at most once around a wrap.</summary>
    public Window Inside(Window window)
    {
        var limit = new Window(wrapsX ? window.X : Region.X, wrapsY ? window.Y : Region.Y, Region.Width, Region.Height);
        return window.Within(limit);
    }

    /// <summary>Adds a shape, or with a sign of -1 takes it away.</summary>
    /// <returns>The change in the overlap, and in the count of bare cells.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Overlap, int Bare) Add(Shape shape, int left, int top, int sign)
    {
        var (overlap, alone) = (0, 0);
        for (var y = 0; y < shape.Rows.Length; y++)
        {
            var row = Row(top + y);
            for (var body = shape.Rows[y].Body; body != 0; body &= body - 1)
            {
                var x = BitOperations.TrailingZeroCount(body);
                var own = (shape.Rows[y].Core >> x & 1) == 0 ? 1 : CoreWeight;
                ref var weight = ref row[Raster.Index(left + x - area.X, area.Width, true)];
                var others = sign > 0 ? weight : weight - own;
                (overlap, alone) = (overlap + (own * others), alone + (others == 0 ? 1 : 0));
                weight = (byte)(weight + (sign * own));
            }
        }

        return (sign * overlap, -sign * alone);
    }

    /// <summary>A bit for each of 64 cells of a row whose weight is over a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Over(byte limit, int left, int y)
    {
        var (x, bits) = (Raster.Index(left - area.X, area.Width, true), 0UL);
        var row = Row(y);
        for (int done = 0, step; done < RowBits; done += step, x = x + step == row.Length ? 0 : x + step)
        {
            step = x + Vector128<byte>.Count <= row.Length ? Vector128<byte>.Count : 1;
            ulong part = step == 1
                ? row[x] > limit ? 1U : 0
                : Vector128.GreaterThan(Vector128.LoadUnsafe(ref row[x]), Vector128.Create(limit))
                    .ExtractMostSignificantBits();
            bits |= part << done;
        }

        return bits;
    }

    /// <summary>
    /// Finds the holes in a window of up to 62 cells across: cells that are bare, with all the eight around them.
    /// </summary>
    /// <param name="holes">Gets a row of bits for each of the window's.</param>
    public void Holes(Window window, Span<ulong> holes)
    {
        var (above, own) = (Over(0, window.X - 1, window.Y - 1), Over(0, window.X - 1, window.Y));
        for (var y = 0; y < window.Height; y++)
        {
            var below = Over(0, window.X - 1, window.Y + y + 1);
            var around = above | own | below;
            holes[y] = ~(around | (around >> 1) | (around >> 2)) & ((1UL << window.Width) - 1);
            (above, own) = (own, below);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Row(int y) =>
        weights.AsSpan(Raster.Index(y - area.Y, area.Height, true) * area.Width, area.Width);
}
