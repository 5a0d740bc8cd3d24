using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>
/// Bends the outlines of packed stones until they meet. Each point moves along its normal towards the neighbour that it
/// faces. The first rounds allow only an affine change, and later ones smaller and smaller bends, so a stone keeps its
/// shape as far as it can. The heights along two outlines are brought together in the same way.
/// </summary>
internal sealed class Settling
{
    private const int AffineRounds = 3;

    /// <summary>For each later round, the share of the outline over which a move is smoothed to either side.</summary>
    private static readonly float[] Smoothing = [1 / 8f, 1 / 8f, 1 / 12f, 1 / 12f];

    /// <summary>The widest gap that is closed, in typical stones.</summary>
    private const float MaxGap = 0.35f;

    /// <summary>The most that a point is pulled in one round, as a share of its stone's breadth.</summary>
    private const float MaxPull = 0.15f;

    /// <summary>
    /// Two stones share a gap by their breadths, and go a little too far since smoothing takes some back.
    /// </summary>
    private const float OverRelaxation = 1.2f;

    /// <summary>How much a point that faces no neighbour wants to stay.</summary>
    private const float FreeWeight = 0.25f;

    /// <summary>The cosine with the normal under which a neighbour is beside a point, and not before it.</summary>
    private const float MinFacing = 0.3f;

    /// <summary>How strongly an affine change is held back, against the weight of all points.</summary>
    private const double Stiffness = 0.08;

    /// <summary>Past its outline and any gap, a stone is drawn this many pixels, to fade into its neighbour.</summary>
    private const int Overhang = 6;

    /// <summary>
    /// In a lattice of cells, what lies just past an outline is in step too. So many pixels of misfit are the outlines'
    /// own error, and closing them would bend straight joints.
    /// </summary>
    private const float LatticeSlack = 1.5f;

    private readonly PackPlan plan;
    private readonly SettlingStone[] bodies;
    private readonly float reach;
    private readonly Pull[] pulls = new Pull[Stone.MaxPoints];

    private Settling(PackPlan plan, List<PlacedStone> earlier, PlacedStone[] fresh)
    {
        (this.plan, reach) = (plan, MaxGap * (float)plan.Typical);
        bodies = [.. fresh.Select(stone => new SettlingStone(stone, true)),
            .. earlier.Select(stone => new SettlingStone(stone, false))];
    }

    /// <param name="earlier">Those of other regions, which stay as they are.</param>
    public static PlacedStone[] Settle(PackPlan plan, Shape[] shapes, List<PlacedStone> earlier, Packed[] packed)
    {
        var (level, fresh) = (plan.Stones.Average(LevelOf), new PlacedStone[packed.Length]);
        for (var at = 0; at < fresh.Length; at++)
        {
            fresh[at] = Place(plan, shapes[packed[at].Stone], packed[at], level);
        }

        var settling = new Settling(plan, earlier, fresh);
        var moving = settling.bodies[..fresh.Length];
        Array.ForEach(moving, settling.FindNeighbours);
        for (var round = 0; round < AffineRounds + Smoothing.Length; round++)
        {
            foreach (var body in moving)
            {
                settling.Measure(body, isExact: round < AffineRounds && plan.Freedom > 0);
                if (round < AffineRounds)
                {
                    settling.Strain(body);
                }
                else
                {
                    settling.Bend(body, Smoothing[round - AffineRounds]);
                }

                body.Limit();
            }
        }

        return Array.ConvertAll(moving, body =>
            body.Stone with { Margin = (int)(2 * settling.Measure(body, true)) + Overhang });
    }

    /// <summary>A stone stretched as the canvas is, with the mean height of its outline brought to a level.</summary>
    private static PlacedStone Place(PackPlan plan, Shape shape, Packed stone, float level)
    {
        var exact = plan.InStep(stone.Stone, plan.MiddleOf(shape, stone.X, stone.Y));
        var (middle, slack) = (exact.Rounded, plan.Freedom == 0 ? LatticeSlack : 0);
        var (outline, lift) = (plan.Stones[stone.Stone].Outline.ToArray(), level - LevelOf(plan.Stones[stone.Stone]));
        foreach (ref var point in outline.AsSpan())
        {
            var place = plan.Stretched(new Pair(point.X, point.Y)) + (exact - middle);
            point = new OutlinePoint((float)place.X, (float)place.Y, point.Slack + slack, point.Level + lift);
        }

        return new PlacedStone(stone.Stone, (int)middle.X, (int)middle.Y, new GridCell(stone.X, stone.Y), 0, outline);
    }

    private static float LevelOf(Stone stone) => stone.Outline.Average(point => point.Level);

    private static Pair NormalAt(OutlinePoint[] outline, int at)
    {
        var (before, after) = (outline[(at + outline.Length - 1) % outline.Length], outline[(at + 1) % outline.Length]);
        var normal = new Pair(after.Y - before.Y, before.X - after.X);
        return normal * (1 / (normal.Length + 1e-9));
    }

    private void FindNeighbours(SettlingStone body)
    {
        var (own, lapsX, lapsY) = (body.Polygon, plan.X.Blocks == 1 ? 2 : 0, plan.Y.Blocks == 1 ? 2 : 0);
        foreach (var other in bodies)
        {
            for (var down = -lapsY; down <= lapsY; down++)
            {
                var y = (float)(other.Stone.Y + ((long)down * plan.Y.Period) - body.Stone.Y);
                if (y + other.Polygon.Top > own.Bottom + reach || y + other.Polygon.Bottom < own.Top - reach)
                {
                    continue;
                }

                for (var across = -lapsX; across <= lapsX; across++)
                {
                    var x = (float)(other.Stone.X + ((long)across * plan.X.Period) - body.Stone.X);
                    if (x + other.Polygon.Left <= own.Right + reach && x + other.Polygon.Right >= own.Left - reach
                        && (other != body || across != 0 || down != 0))
                    {
                        body.Neighbours.Add(new Neighbour(other, x, y));
                    }
                }
            }
        }
    }

    /// <summary>Finds how each point of an outline should move.</summary>
    /// <param name="isExact">Whether to close even what the mortar would hide.</param>
    /// <returns>The widest gap.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Measure(SettlingStone body, bool isExact)
    {
        var (outline, widest, last) = (body.Stone.Outline, 0f, 0);
        for (var at = 0; at < outline.Length; at++)
        {
            var (point, normal) = (outline[at], NormalAt(outline, at));
            var (nearest, found) = (new Nearest(reach, 0, 0, 0), -1);

            // The neighbour of the point before is likely the nearest, and then rules out most others by their bounds.
            for (var turn = 0; turn < body.Neighbours.Count; turn++)
            {
                var index = turn == 0 ? last : turn == last ? 0 : turn;
                var (other, x, y) = body.Neighbours[index];
                if (other.Polygon.IsWithin(Math.Max(0, nearest.Distance), point.X - x, point.Y - y)
                    && other.Polygon.NearestTo(point.X - x, point.Y - y) is var next
                        && next.Distance < nearest.Distance)
                {
                    (nearest, found) = (next with { X = next.X + x - point.X, Y = next.Y + y - point.Y }, index);
                }
            }

            pulls[at] = new Pull(normal, FreeWeight, 0, 0);
            if (found < 0)
            {
                continue;
            }

            (last, widest) = (found, Math.Max(widest, nearest.Distance));
            var (neighbour, gap) = (body.Neighbours[found].Body, nearest.Distance);
            var facing = gap > 0.5f ? (float)normal.Dot(new Pair(nearest.X, nearest.Y)) / gap : 1;
            if (facing >= MinFacing)
            {
                var (across, share) = (neighbour.Stone.Outline[nearest.Side], 1f);
                if (neighbour.Moves)
                {
                    share = OverRelaxation * body.Breadth / (body.Breadth + neighbour.Breadth);
                }

                var hidden = isExact ? 0 : Math.Min(point.Slack, across.Slack);
                gap -= Math.Clamp(gap, -hidden, hidden);
                var pull = Math.Clamp(
                    share * gap / Math.Max(2 * MinFacing, facing), -MaxPull * body.Breadth, MaxPull * body.Breadth);
                pulls[at] = new Pull(normal, 1, pull, share * (across.Level - point.Level));
            }
        }

        return widest;
    }

    /// <summary>The affine change that best gives the pulls along the normals, by coordinate descent.</summary>
    private void Strain(SettlingStone body)
    {
        const int Sweeps = 3, Terms = 6;
        var outline = body.Stone.Outline;
        var (width, height) = (body.Polygon.Right - body.Polygon.Left, body.Polygon.Bottom - body.Polygon.Top);
        for (var step = 0; step < Sweeps * Terms; step++)
        {
            var (term, moment, weight) = (step % Terms, 0.0, Stiffness * outline.Length);
            var axis = term % 2 == 0 ? new Pair(1, 0) : new Pair(0, 1);
            for (var at = 0; at < outline.Length; at++)
            {
                var effect = pulls[at].Weight * Lever(at, term) * pulls[at].Normal.Dot(axis);
                (moment, weight) = (moment + (effect * pulls[at].Gap), weight + (effect * effect));
            }

            for (var at = 0; at < outline.Length; at++)
            {
                var move = axis * (Lever(at, term) * moment / weight);
                pulls[at] = pulls[at] with { Gap = pulls[at].Gap - (float)pulls[at].Normal.Dot(move) };
                outline[at] = outline[at] with { X = outline[at].X + (float)move.X, Y = outline[at].Y + (float)move.Y };
            }
        }

        double Lever(int at, int term) =>
            term < 2 ? 1 : term < 4 ? 2 * outline[at].X / width : 2 * outline[at].Y / height;
    }

    /// <summary>
    /// Moves each point by the least squares fit to the pulls near it, so that a corner stays a corner.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bend(SettlingStone body, float share)
    {
        var outline = body.Stone.Outline;
        var radius = Math.Max(1, (int)(share * outline.Length));
        for (var at = 0; at < outline.Length; at++)
        {
            var hold = 2 * Stiffness * (radius + 1) * (radius + 1);
            var (normals, moments, lift, weights) = (new LeastSquares(hold, 0, hold), default(Pair), 0f, 0f);
            for (var step = -radius; step <= radius; step++)
            {
                ref readonly var pull = ref pulls[(at + step + outline.Length) % outline.Length];
                var weight = pull.Weight * (radius + 1 - Math.Abs(step));
                normals += LeastSquares.Of(pull.Normal) * weight;
                moments += pull.Normal * (weight * pull.Gap);
                (lift, weights) = (lift + (weight * pull.Lift), weights + weight);
            }

            var (move, point) = (normals.Solve(moments), outline[at]);
            lift = share >= Smoothing[0] ? lift / (weights + (float)hold) : 0;
            outline[at] =
                new OutlinePoint(point.X + (float)move.X, point.Y + (float)move.Y, point.Slack, point.Level + lift);
        }
    }

    private readonly record struct Pull(Pair Normal, float Weight, float Gap, float Lift);
}
