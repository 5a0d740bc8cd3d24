using System.Numerics;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>A stone, and the cell of its shape's corner.</summary>
internal readonly record struct Packed(int Stone, int X, int Y);

/// <summary>
/// Covers one region with whole stones: the first hole takes the stone that fits it best. Then it
/// lifts a few where the fit is worst and lays that hole again, and keeps the change if it is better. All costs are in
/// cells of bare ground.
/// </summary>
internal sealed class Packer
{
    /// <summary>The most stones that are lifted together.</summary>
    private const int MaxLifted = 5;

    /// <summary>For each round, the misfit past which a stone is lifted. The later ones touch few.</summary>
    private static readonly float[] Rounds = [0.35f, 0.5f, 0.6f, 0.7f, 0.7f, 0.8f, 0.8f, 0.9f, 0.9f, 1, 1, 1];

    /// <summary>What a bare cell costs on top if none around it is covered.</summary>
    private const float HoleCost = 3;

    private readonly PackPlan plan;
    private readonly Shape[] shapes;
    private readonly Neighbourhood around;
    private readonly Cover cover;
    private readonly StoneChoice choice;
    private readonly Rng rng;

    /// <summary>Those of earlier regions come first, and are never lifted.</summary>
    private readonly List<Packed> laid = [];
    private readonly int fixedCount;
    private long drawn;

    public Packer(
        PackPlan plan, Shape[] shapes, Neighbourhood around, Region region, List<PlacedStone> earlier, Rng rng)
    {
        (this.plan, this.shapes, this.around, this.rng) = (plan, shapes, around, rng);
        cover = new Cover(region.Cells(plan), plan.X, plan.Y);
        choice = new StoneChoice(plan, shapes, around, cover, region, rng.For("choice"));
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
        foreach (var least in Rounds)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var stone in Own().ToArray())
            {
                if (Misfit(stone) > least && laid.IndexOf(stone, fixedCount) >= 0)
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
        around.Survey(CollectionsMarshal.AsSpan(laid), area.X + (area.Width / 2), area.Y + (area.Height / 2));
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
            var (x, y, its) =
                (plan.X.Apart(other.X - stone.X), plan.Y.Apart(other.Y - stone.Y), shapes[other.Stone].Home);
            if (x < size.Width - 2 && y < size.Height - 2 && -x < its.Width - 2 && -y < its.Height - 2
                && other != stone)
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
        if (choice.For(hole, CollectionsMarshal.AsSpan(laid)) is not { } stone)
        {
            return 0;
        }

        var (overlap, bare) = Lay(stone);
        if (overlap + ((1 + (HoleCost / 2)) * bare) < 0)
        {
            return overlap + bare + around.CostOf(stone, CollectionsMarshal.AsSpan(laid)[..^1]);
        }

        cover.Add(shapes[stone.Stone], stone.X, stone.Y, -1);
        laid.RemoveAt(laid.Count - 1);
        return 0;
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
        return overlap + bare - around.CostOf(stone, CollectionsMarshal.AsSpan(laid));
    }
}
