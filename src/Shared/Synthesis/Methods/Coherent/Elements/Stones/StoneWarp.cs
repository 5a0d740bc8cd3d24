using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones;

/// <summary>What a placed stone shows at one point. Places are from the stone's middle in the exemplar.</summary>
/// <param name="Beyond">How far that place is outside the stone's outline.</param>
/// <param name="Lift">What is added to the height.</param>
internal readonly record struct WarpPoint(float X, float Y, float Beyond, float Lift, float Slack);

/// <summary>
/// The map from a placed stone back to the exemplar: the affine fit of one outline to the other, plus what that leaves,
/// spread inwards by the inverse cube of the distance (Shepard 1968).
/// </summary>
internal sealed class StoneWarp
{
    private const int Lanes = 4;

    private readonly Polygon source, target;
    private readonly Pair middle, start;
    private readonly Basis linear;
    private readonly float[] restX, restY, lifts, slacks;

    /// <summary>Added to each squared distance, so that single points of the outline do not show.</summary>
    private readonly float softness;

    public StoneWarp(Stone stone, PlacedStone placed, Polygon source)
    {
        var (from, to, count) = (placed.Outline, stone.Outline, stone.Outline.Length);
        (this.source, target) = (source, new Polygon(from));
        for (var i = 0; i < count; i++)
        {
            middle += new Pair(from[i].X, from[i].Y) * (1.0 / count);
            start += new Pair(to[i].X, to[i].Y) * (1.0 / count);
        }

        var (normal, alongX, alongY) = (default(LeastSquares), default(Pair), default(Pair));
        for (var i = 0; i < count; i++)
        {
            var point = new Pair(from[i].X, from[i].Y) - middle;
            (normal, alongX, alongY) =
                (normal + LeastSquares.Of(point), alongX + (point * to[i].X), alongY + (point * to[i].Y));
        }

        linear = new Basis(normal.Solve(alongX), normal.Solve(alongY));
        (restX, restY, lifts, slacks) = (new float[count], new float[count], new float[count], new float[count]);
        for (var i = 0; i < count; i++)
        {
            var rest = new Pair(to[i].X, to[i].Y) - Affine(from[i].X, from[i].Y);
            (restX[i], restY[i], lifts[i], slacks[i]) =
                ((float)rest.X, (float)rest.Y, from[i].Level - to[i].Level, from[i].Slack);
        }

        softness = 1 + (8 * source.Area / (count * count));
    }

    public Polygon Target => target;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WarpPoint At(float x, float y)
    {
        Vector128<float> sum = default, right = default, down = default, lift = default, slack = default;
        for (var i = 0; i < restX.Length; i += Lanes)
        {
            var dx = Vector128.LoadUnsafe(ref target.X[i]) - Vector128.Create(x);
            var dy = Vector128.LoadUnsafe(ref target.Y[i]) - Vector128.Create(y);
            var square = (dx * dx) + (dy * dy) + Vector128.Create(softness);
            var weight = Vector128<float>.One / (square * Vector128.Sqrt(square));
            sum += weight;
            right += weight * Vector128.LoadUnsafe(ref restX[i]);
            down += weight * Vector128.LoadUnsafe(ref restY[i]);
            lift += weight * Vector128.LoadUnsafe(ref lifts[i]);
            slack += weight * Vector128.LoadUnsafe(ref slacks[i]);
        }

        var (scale, place) = (1 / Total(sum), Affine(x, y));
        var (u, v) = ((float)place.X + (Total(right) * scale), (float)place.Y + (Total(down) * scale));
        return new WarpPoint(u, v, source.NearestTo(u, v).Distance, Total(lift) * scale, Total(slack) * scale);
    }

    /// <summary>
    /// Keeps a place in the stone's own mortar, by reflecting it there, so that no other stone shows.
    /// </summary>
    public WarpPoint InMortar(WarpPoint point)
    {
        var nearest = source.NearestTo(point.X, point.Y);
        var slack = Math.Min(slacks[nearest.Side], slacks[(nearest.Side + 1) % slacks.Length]);
        if (nearest.Distance <= slack)
        {
            return point;
        }

        var turns = (nearest.Distance - slack) / ((4 * slack) + 1e-3f);
        var beyond = slack * ((4 * Math.Abs(turns - MathF.Floor(turns) - 0.5f)) - 1);
        return Towards(point, nearest, 1 - (beyond / nearest.Distance));
    }

    /// <summary>Moves a place inside the stone towards its outline, by up to so many pixels.</summary>
    public WarpPoint Outwards(WarpPoint point, float step)
    {
        var nearest = source.NearestTo(point.X, point.Y);
        return nearest.Distance < 0 ? Towards(point, nearest, Math.Min(1, step / -nearest.Distance)) : point;
    }

    private static WarpPoint Towards(WarpPoint point, Nearest nearest, float share) =>
        point with { X = point.X + (share * (nearest.X - point.X)), Y = point.Y + (share * (nearest.Y - point.Y)) };

    /// <summary>In a fixed order, which <see cref="Vector128.Sum"/> does not promise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Total(Vector128<float> lanes) => lanes[0] + lanes[1] + (lanes[2] + lanes[3]);

    private Pair Affine(float x, float y) => start + linear.Dot(new Pair(x, y) - middle);
}
