using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;
using TexCluster.Synthesis.Methods.Coherent.Lattices;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Finding;

/// <summary>
/// The border of one cell, a pixel's side at a time. It may run past the edge of a raster that wraps.
/// </summary>
/// <param name="IsCut">Whether it touches an edge that does not wrap.</param>
internal sealed record Contour(int[] X, int[] Y, int Area, bool IsCut, bool IsClosed)
{
    /// <summary>
    /// Its area over that of its convex hull (Andrew's monotone chain), through the middles of its steps.
    /// </summary>
    public double Solidity()
    {
        var (left, top, keys) = (X.Min(), Y.Min(), new int[X.Length]);
        for (var i = 0; i < keys.Length; i++)
        {
            var next = (i + 1) % keys.Length;
            keys[i] = ((X[i] + X[next] - (2 * left)) << 16) | (Y[i] + Y[next] - (2 * top));
        }

        Array.Sort(keys);
        var (chain, twice) = (new int[keys.Length], 0L);
        for (var half = 0; half < 2; half++, Array.Reverse(keys))
        {
            var count = 0;
            foreach (var key in keys)
            {
                while (count >= 2 && Cross(chain[count - 2], chain[count - 1], key) <= 0)
                {
                    count--;
                }

                chain[count++] = key;
            }

            for (var i = 1; i < count; i++)
            {
                twice += Cross(0, chain[i - 1], chain[i]);
            }
        }

        return Math.Min(1, Area / Math.Max(1, twice / 8.0));

        static long Cross(int origin, int a, int b) =>
            ((long)((a >> 16) - (origin >> 16)) * ((b & 0xFFFF) - (origin & 0xFFFF)))
            - ((long)((a & 0xFFFF) - (origin & 0xFFFF)) * ((b >> 16) - (origin >> 16)));
    }

    /// <summary>The mean along it of a map of joints, at the highest of the four pixels around each corner.</summary>
    public double Strength(Raster joints)
    {
        var sum = 0.0;
        for (var i = 0; i < X.Length; i++)
        {
            var (x, y) = (X[i], Y[i]);
            sum += Math.Max(Math.Max(joints[x - 1, y - 1], joints[x, y - 1]), Math.Max(joints[x - 1, y], joints[x, y]));
        }

        return sum / X.Length;
    }

    /// <summary>
    /// So many points along it, with the stairs of its pixels smoothed away. Smoothing twice and adding the difference
    /// back (Tukey's twicing) keeps a sharp corner from shrinking into its face.
    /// </summary>
    public Pair[] Smoothed(int count)
    {
        var corners = new Pair[X.Length];
        for (var at = 0; at < corners.Length; at++)
        {
            corners[at] = new Pair(X[at], Y[at]);
        }

        var (once, points) = (Smoothed(corners), new Pair[count]);
        var twice = Smoothed(once);
        for (var point = 0; point < count; point++)
        {
            var at = point * X.Length / count;
            points[point] = (once[at] * 2) - twice[at];
        }

        return points;
    }

    private static Pair[] Smoothed(Pair[] corners)
    {
        const int Radius = 3;
        var points = new Pair[corners.Length];
        for (var point = 0; point < points.Length; point++)
        {
            for (var step = -Radius; step <= Radius; step++)
            {
                var (at, weight) = ((point + step + points.Length) % points.Length, Radius + 1.0 - Math.Abs(step));
                points[point] += corners[at] * (weight / ((Radius + 1) * (Radius + 1)));
            }
        }

        return points;
    }
}
