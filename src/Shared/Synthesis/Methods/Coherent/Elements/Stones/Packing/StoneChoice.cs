using System.Runtime.CompilerServices;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>Finds the stone, and its place, that costs least for its perimeter in one hole.</summary>
internal sealed class StoneChoice(
    PackPlan plan, Shape[] shapes, Neighbourhood around, Cover cover, Region region, Rng rng)
{
    /// <summary>About so many stones are tried, besides those that continue a neighbour.</summary>
    private const int MaxTried = 40;

    /// <summary>
    /// A stone is tried a cell short of the one that it is laid against, touching it, and a cell into it.
    /// </summary>
    private const int Pushes = 3;

    /// <summary>The most that is added at random to a stone's cost, as a share of its perimeter.</summary>
    private const float Jitter = 0.1f;

    private const float Hopeless = 1e3f;

    private readonly Fitting fitting = new(cover, plan.Y.Extent + 2);
    private GridCell hole;
    private Packed? best;
    private float least;
    private long drawn;

    public Packed? For(GridCell cell, ReadOnlySpan<Packed> laid)
    {
        (hole, best, least) = (cell, null, Hopeless);
        fitting.Look(hole);
        around.Survey(laid, hole.X, hole.Y + (PackAxis.StoneCells / 2));
        foreach (var other in around.Near)
        {
            var bounds = shapes[other.Stone].BodyAt(other.X, other.Y).Grow(3);
            if (hole.X >= bounds.X && hole.X < bounds.Right && hole.Y >= bounds.Y && hole.Y < bounds.Bottom
                && around.Continuing(other, hole with { Y = hole.Y + 1 }) is { } next)
            {
                Try(InStep(next), Start(next.Stone), Hopeless);
            }
        }

        var (first, stride) = (rng.Below(drawn++, shapes.Length), (shapes.Length + MaxTried - 1) / MaxTried);
        for (var turn = 0; turn < shapes.Length; turn += 1 + rng.Below(drawn++, (2 * stride) - 1))
        {
            TryPlaces((first + turn) % shapes.Length);
        }

        return best;
    }

    /// <summary>
    /// Puts cells of a stone's top on the hole, or of its left side if it has a neighbour only there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryPlaces(int stone)
    {
        var (shape, start, (above, left), last) = (shapes[stone], Start(stone), fitting.Beside, default(Packed?));
        var anchors = above || !left ? shape.Tops : shape.Lefts;
        var step = plan.Freedom == 0 ? Math.Max(1, anchors.Length / 3) : 2;
        var pushes = plan.Freedom == 2 || !above ? Pushes : 1;
        for (var at = rng.Below(drawn++, Math.Min(step, anchors.Length)); at < anchors.Length; at += step)
        {
            for (var push = 0; push < pushes && start - around.MostGain < least * shape.Perimeter; push++)
            {
                var (dx, dy) = above ? (0, push) : left ? (push, 0) : (0, shape.Centre.Y - 1);
                var place = InStep(new Packed(stone, hole.X - anchors[at].X - dx, hole.Y - anchors[at].Y - dy));
                if (place != last)
                {
                    Try(place, start, around.MostGain);
                }

                last = place;
            }
        }
    }

    /// <param name="gain">The most that its neighbours are expected to take off its cost.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Try(Packed stone, float start, float gain)
    {
        var shape = shapes[stone.Stone];
        var limit = (least * shape.Perimeter) - start + gain;
        var misfit = fitting.Misfit(shape, stone.X, stone.Y, (int)limit);
        if (misfit < limit && shape.Reaches(hole.X - stone.X, hole.Y - stone.Y)
            && (start + misfit + around.Pairs(stone)) / shape.Perimeter is var cost && cost < least
            && region.Allows(plan, shape.BodyAt(stone.X, stone.Y)))
        {
            (best, least) = (stone, cost);
        }
    }

    /// <summary>What a stone costs anywhere in the hole.</summary>
    private float Start(int stone) => around.Own(stone, hole.X, hole.Y + shapes[stone].Centre.Y)
        + (Jitter * shapes[stone].Perimeter * (float)rng.Uniform(drawn++));

    /// <summary>The same stone at the nearest place that keeps the lattice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Packed InStep(Packed stone)
    {
        if (plan.Freedom == 2)
        {
            return stone;
        }

        var middle = plan.MiddleOf(shapes[stone.Stone], stone.X, stone.Y);
        var step = plan.InStep(stone.Stone, middle) - middle;
        var (right, down) = (Math.Round(step.X / plan.X.CanvasStep), Math.Round(step.Y / plan.Y.CanvasStep));
        return stone with { X = stone.X + (int)right, Y = stone.Y + (int)down };
    }
}
