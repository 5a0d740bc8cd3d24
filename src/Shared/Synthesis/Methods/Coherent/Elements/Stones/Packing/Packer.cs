using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>A stone, and the cell of its shape's corner.</summary>
internal readonly record struct Packed(int Stone, int X, int Y);

/// <summary>
/// Covers one region with whole stones, as a mason would: the first hole takes the stone that fits it best. Then it
/// lifts a few where the fit is worst and lays that hole again, and keeps the change if it is better. All costs are in
/// cells of bare ground.
/// </summary>
internal sealed class Packer
{
    private const int Rounds = 2, MaxTried = 40, MaxLifted = 4;

    /// <summary>What a bare cell costs on top if none around it is covered.</summary>
    private const float HoleCost = 3;

    /// <summary>The most that is added at random to a stone's misfit, as a share of its perimeter.</summary>
    private const float Jitter = 0.1f, MinMisfit = 0.25f;

    private readonly PackPlan plan;
    private readonly Shape[] shapes;
    private readonly Neighbourhood around;
    private readonly Cover cover;
    private readonly Fitting fitting;
    private readonly Rng rng;

    /// <summary>Those of earlier regions come first, and are never lifted.</summary>
    private readonly List<Packed> laid = [];
    private readonly int fixedCount;
    private long drawn;

    public Packer(PackPlan plan, Shape[] shapes, Neighbourhood around, Window region, List<PlacedStone> earlier, Rng rng)
    {
        (this.plan, this.shapes, this.around, this.rng) = (plan, shapes, around, rng);
        cover = new Cover(region, plan.X, plan.Y);
        fitting = new Fitting(cover, plan.Y.Extent + 2);
        foreach (var placed in earlier)
        {
            var stone = new Packed(placed.Stone, placed.Corner.X, placed.Corner.Y);
            if (cover.Holds(BoundsOf(stone)))
            {
                Lay(stone);
            }
        }

        fixedCount = laid.Count;
    }

    public Packed[] Pack(CancellationToken cancellation)
    {
        Fill(cover.Region);
        for (var round = 0; round < Rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var stone in Own().ToArray())
            {
                if (Misfit(stone) > MinMisfit && laid.IndexOf(stone, fixedCount) >= 0)
                {
                    LayAgain(stone);
                }
            }
        }

        return Own().ToArray();
    }

    private Span<Packed> Own() => CollectionsMarshal.AsSpan(laid)[fixedCount..];

    private Window BoundsOf(Packed stone) => shapes[stone.Stone].Home with { X = stone.X, Y = stone.Y };

    /// <summary>The overlap on a stone and the bare cells around it, over its perimeter.</summary>
    private float Misfit(Packed stone)
    {
        var shape = shapes[stone.Stone];
        var sum = -cover.Add(shape, stone.X, stone.Y, -1).Overlap;
        cover.Add(shape, stone.X, stone.Y, 1);
        for (var y = 0; y < shape.Rows.Length; y++)
        {
            sum += BitOperations.PopCount(shape.Rows[y].Ring & ~cover.Over(0, stone.X, stone.Y + y));
        }

        return (float)sum / shape.Perimeter;
    }

    private void LayAgain(Packed stone)
    {
        var (lifted, area) = (WithNeighbours(stone), BoundsOf(stone));
        foreach (var other in lifted)
        {
            var (x, y) = (stone.X + plan.X.Apart(other.X - stone.X), stone.Y + plan.Y.Apart(other.Y - stone.Y));
            var (left, top, size) = (Math.Min(area.X, x), Math.Min(area.Y, y), shapes[other.Stone].Home);
            area = new Window(
                left, top, Math.Max(area.Right, x + size.Width) - left, Math.Max(area.Bottom, y + size.Height) - top);
        }

        area = cover.Inside(area.Grow(2));
        var change = -HoleCost * CountHoles(area);
        foreach (var other in lifted)
        {
            change += Lift(other);
        }

        var kept = laid.Count;
        change += Fill(area);
        if (change + (HoleCost * CountHoles(area)) >= 0)
        {
            for (; laid.Count > kept; laid.RemoveAt(laid.Count - 1))
            {
                cover.Add(shapes[laid[^1].Stone], laid[^1].X, laid[^1].Y, -1);
            }

            lifted.ForEach(other => Lay(other));
        }
    }

    /// <summary>A stone, and a few at random of those that it touches.</summary>
    private List<Packed> WithNeighbours(Packed stone)
    {
        var (touching, size) = (new List<Packed>(), shapes[stone.Stone].Home);
        foreach (var other in Own())
        {
            var (x, y, its) = (plan.X.Apart(other.X - stone.X), plan.Y.Apart(other.Y - stone.Y), shapes[other.Stone].Home);
            if (x < size.Width - 2 && y < size.Height - 2 && -x < its.Width - 2 && -y < its.Height - 2 && other != stone)
            {
                touching.Add(other);
            }
        }

        for (var count = rng.Below(drawn++, MaxLifted); touching.Count > count;)
        {
            touching.RemoveAt(rng.Below(drawn++, touching.Count));
        }

        touching.Add(stone);
        return touching;
    }

    private int CountHoles(Window area)
    {
        Span<ulong> holes = stackalloc ulong[area.Height];
        var count = 0;
        for (var x = area.X; x < area.Right; x += Cover.RowBits - 2)
        {
            cover.Holes(area with { X = x, Width = Math.Min(Cover.RowBits - 2, area.Right - x) }, holes);
            foreach (var row in holes)
            {
                count += BitOperations.PopCount(row);
            }
        }

        return count;
    }

    /// <summary>Lays a stone in each hole of an area, from the top.</summary>
    /// <returns>The change in the cost.</returns>
    private float Fill(Window area)
    {
        Span<ulong> holes = stackalloc ulong[1];
        var change = 0f;
        for (var y = area.Y; y < area.Bottom; y++)
        {
            for (var x = area.X; x < area.Right;)
            {
                var width = Math.Min(Cover.RowBits - 2, area.Right - x);
                cover.Holes(new Window(x, y, width, 1), holes);
                if (holes[0] == 0)
                {
                    x += width;
                    continue;
                }

                x += BitOperations.TrailingZeroCount(holes[0]);
                change += FillHole(new GridCell(x, y));

                // If the hole is still there, no stone will suit the next cells either.
                x += PackAxis.StoneCells / 2;
            }
        }

        return change;
    }

    private float FillHole(GridCell hole)
    {
        if (Choose(hole) is not { } stone)
        {
            return 0;
        }

        var (overlap, bare) = Lay(stone);
        if (overlap + ((1 + (HoleCost / 2)) * bare) < 0)
        {
            return overlap + bare + Penalty(stone, laid.Count - 1);
        }

        cover.Add(shapes[stone.Stone], stone.X, stone.Y, -1);
        laid.RemoveAt(laid.Count - 1);
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Packed? Choose(GridCell hole)
    {
        fitting.Look(hole);
        around.Survey(CollectionsMarshal.AsSpan(laid), hole.X, hole.Y + (PackAxis.StoneCells / 2));
        var (above, left) = fitting.Beside;
        var (best, least, first) = (default(Packed?), 1e3f, rng.Below(drawn++, shapes.Length));
        foreach (var other in around.Near)
        {
            if (BoundsOf(other).Grow(2).Within(new Window(hole.X, hole.Y, 1, 1)) is { Width: > 0, Height: > 0 }
                && around.Continuing(other, hole with { Y = hole.Y + 1 }) is { } next)
            {
                var (corner, shape) = (InStep(next.Stone, next.X, next.Y), shapes[next.Stone]);
                var stone = next with { X = corner.X, Y = corner.Y };
                var cost = (Start(next.Stone, hole) + fitting.Misfit(shape, corner.X, corner.Y, int.MaxValue)
                    + around.Pairs(stone)) / shape.Perimeter;
                (best, least) = cost < least ? (stone, cost) : (best, least);
            }
        }

        var stride = (shapes.Length + MaxTried - 1) / MaxTried;
        for (var turn = 0; turn < shapes.Length; turn += 1 + rng.Below(drawn++, (2 * stride) - 1))
        {
            var number = (first + turn) % shapes.Length;
            var shape = shapes[number];
            var start = Start(number, hole);
            var anchors = above || !left ? shape.Tops : shape.Lefts;
            var (step, last) = (plan.Freedom == 0 ? Math.Max(1, anchors.Length / 3) : 2, default(GridCell));
            for (var at = rng.Below(drawn++, Math.Min(step, anchors.Length)); at < anchors.Length && start - around.MostGain < least * shape.Perimeter; at += step)
            {
                for (var push = 0; push < (plan.Freedom == 2 || !above ? 3 : 1); push++)
                {
                    var (dx, dy) = above ? (0, push) : left ? (push, 0) : (0, (int)shape.Middle.Y - 1);
                    var corner = InStep(number, hole.X - anchors[at].X - dx, hole.Y - anchors[at].Y - dy);
                    if (corner == last)
                    {
                        continue;
                    }

                    last = corner;
                    var limit = (least * shape.Perimeter) - start + around.MostGain;
                    var misfit = fitting.Misfit(shape, corner.X, corner.Y, (int)limit);
                    if (misfit < limit && Reaches(shape, hole.X - corner.X, hole.Y - corner.Y))
                    {
                        var stone = new Packed(number, corner.X, corner.Y);
                        var cost = (start + misfit + around.Pairs(stone)) / shape.Perimeter;
                        (best, least) = cost < least ? (stone, cost) : (best, least);
                    }
                }
            }
        }

        return best;
    }

    private float Start(int stone, GridCell hole) => around.Own(stone, hole.X, hole.Y + (shapes[stone].Home.Height / 2))
        + (Jitter * shapes[stone].Perimeter * (float)rng.Uniform(drawn++));

    /// <summary>Whether a cell of a shape is in its body or its ring.</summary>
    private static bool Reaches(Shape shape, int x, int y) =>
        (uint)y < shape.Rows.Length && (uint)x < Cover.RowBits && ((shape.Rows[y].Body | shape.Rows[y].Ring) >> x & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private GridCell InStep(int stone, int left, int top)
    {
        if (plan.Freedom == 2)
        {
            return new GridCell(left, top);
        }

        var middle = plan.MiddleOf(shapes[stone], left, top);
        var step = plan.InStep(stone, middle) - middle;
        return new GridCell(left + (int)Math.Round(step.X / plan.X.CanvasStep), top + (int)Math.Round(step.Y / plan.Y.CanvasStep));
    }

    private (int Overlap, int Bare) Lay(Packed stone)
    {
        laid.Add(stone);
        return cover.Add(shapes[stone.Stone], stone.X, stone.Y, 1);
    }

    /// <returns>The change in the cost.</returns>
    private float Lift(Packed stone)
    {
        laid.RemoveAt(laid.IndexOf(stone, fixedCount));
        var (overlap, bare) = cover.Add(shapes[stone.Stone], stone.X, stone.Y, -1);
        return overlap + bare - Penalty(stone, laid.Count);
    }

    /// <summary>What a stone costs apart from its fit, beside the first so many that are laid.</summary>
    private float Penalty(Packed stone, int count)
    {
        var (x, y) = (stone.X + shapes[stone.Stone].Centre.X, stone.Y + shapes[stone.Stone].Centre.Y);
        around.Survey(CollectionsMarshal.AsSpan(laid)[..count], x, y);
        return around.Own(stone.Stone, x, y) + around.Pairs(stone);
    }
}
