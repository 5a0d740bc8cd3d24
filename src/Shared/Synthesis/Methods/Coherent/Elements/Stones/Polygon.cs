using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones;

/// <summary>The point of an outline that is nearest to another.</summary>
/// <param name="Distance">Negative from inside.</param>
/// <param name="Side">The side that it is on, which starts at the corner of that number.</param>
internal readonly record struct Nearest(float Distance, float X, float Y, int Side);

/// <summary>An outline, laid out so that four of its sides are measured at once.</summary>
internal sealed class Polygon
{
    private const int Lanes = 4;

    private readonly float[] inverseSquares;

    public Polygon(OutlinePoint[] outline)
    {
        (X, Y) = (new float[outline.Length + 1], new float[outline.Length + 1]);
        inverseSquares = new float[outline.Length];
        Set(outline);
    }

    /// <summary>The corners, and the first again.</summary>
    public float[] X { get; }

    public float[] Y { get; }

    public float Left { get; private set; }

    public float Top { get; private set; }

    public float Right { get; private set; }

    public float Bottom { get; private set; }

    public float Area { get; private set; }

    /// <summary>Takes another outline of the same length.</summary>
    public void Set(OutlinePoint[] outline)
    {
        (Left, Top, Right, Bottom, Area) = (outline[0].X, outline[0].Y, outline[0].X, outline[0].Y, 0);
        for (var i = 0; i < outline.Length; i++)
        {
            var (point, next) = (outline[i], outline[i + 1 < outline.Length ? i + 1 : 0]);
            var (dx, dy) = (next.X - point.X, next.Y - point.Y);
            (X[i], Y[i], inverseSquares[i]) = (point.X, point.Y, 1 / ((dx * dx) + (dy * dy) + 1e-6f));
            (Left, Right) = (PortableLanes.Min(Left, point.X), PortableLanes.Max(Right, point.X));
            (Top, Bottom) = (PortableLanes.Min(Top, point.Y), PortableLanes.Max(Bottom, point.Y));
            Area += ((point.X * next.Y) - (point.Y * next.X)) / 2;
        }

        (X[^1], Y[^1]) = (X[0], Y[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWithin(float reach, float x, float y) =>
        x > Left - reach && x < Right + reach && y > Top - reach && y < Bottom + reach;

    /// <summary>Where its sides cross a level line, in order. What lies between each pair is inside.</summary>
    public Span<float> Crossings(float y, Span<float> buffer)
    {
        var count = 0;
        for (var i = 0; i < inverseSquares.Length; i++)
        {
            if (Y[i] <= y != Y[i + 1] <= y)
            {
                var (x, at) = (X[i] + ((y - Y[i]) * (X[i + 1] - X[i]) / (Y[i + 1] - Y[i])), count++);
                for (; at > 0 && buffer[at - 1] > x; at--)
                {
                    buffer[at] = buffer[at - 1];
                }

                buffer[at] = x;
            }
        }

        return buffer[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Nearest NearestTo(float x, float y)
    {
        var (least, sides, crossed) = (Vector128.Create(float.MaxValue), Vector128<int>.Zero, Vector128<float>.Zero);
        var (px, py, zero) = (Vector128.Create(x), Vector128.Create(y), Vector128<float>.Zero);
        var (xs, ys, inverses) = (X, Y, inverseSquares);
        for (var i = 0; i < inverses.Length; i += Lanes)
        {
            var (ax, ay) = (Vector128.LoadUnsafe(ref xs[i]), Vector128.LoadUnsafe(ref ys[i]));
            var by = Vector128.LoadUnsafe(ref ys[i + 1]);
            var (dx, dy, ux, uy) = (Vector128.LoadUnsafe(ref xs[i + 1]) - ax, by - ay, px - ax, py - ay);
            var share = ((ux * dx) + (uy * dy)) * Vector128.LoadUnsafe(ref inverses[i]);
            share = PortableLanes.Min(PortableLanes.Max(share, zero), Vector128<float>.One);
            var (ex, ey) = (ux - (share * dx), uy - (share * dy));
            var square = (ex * ex) + (ey * ey);
            sides =
                Vector128.ConditionalSelect(Vector128.LessThan(square, least).AsInt32(), Vector128.Create(i), sides);
            least = PortableLanes.Min(least, square);

            // The parity of the sides that a ray to the right crosses.
            var (starts, ends) = (Vector128.LessThanOrEqual(ay, py), Vector128.LessThanOrEqual(by, py));
            crossed ^= (starts ^ ends) & (Vector128.GreaterThan(ux * dy, uy * dx) ^ starts);
        }

        var lane = 0;
        for (var other = 1; other < Lanes; other++)
        {
            lane = least[other] < least[lane] ? other : lane;
        }

        var (side, isInside) = (sides[lane] + lane, (uint.PopCount(crossed.ExtractMostSignificantBits()) & 1) == 1);
        var (sx, sy) = (xs[side + 1] - xs[side], ys[side + 1] - ys[side]);
        var along = Math.Clamp((((x - xs[side]) * sx) + ((y - ys[side]) * sy)) * inverses[side], 0, 1);
        var distance = MathF.Sqrt(least[lane]);
        return new Nearest(isInside ? -distance : distance, xs[side] + (along * sx), ys[side] + (along * sy), side);
    }
}
