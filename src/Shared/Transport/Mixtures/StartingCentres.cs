using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Mixtures;

/// <summary>Where EM starts: greedy k-means++ (Arthur and Vassilvitskii 2007), and then Lloyd's iteration.</summary>
internal static class StartingCentres
{
    private const int MaxIterations = 30;

    /// <summary>It gives fewer centres if there are fewer distinct points.</summary>
    public static Points Find(Points points, int count, Rng rng)
    {
        var centres = Seed(points, count, rng);
        var previous = Array.Empty<int>();
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var cells = Assign(points, centres);
            if (cells.AsSpan().SequenceEqual(previous))
            {
                break;
            }

            MoveToMeans(points, cells, centres);
            previous = cells;
        }

        return centres;
    }

    /// <summary>
    /// Each point's nearest centre. All is measured from the first, so that an offset costs no digits.
    /// </summary>
    public static int[] Assign(Points points, Points centres)
    {
        const int BatchPoints = 8 * Gemm.TileRows;
        var (dimension, cells) = (points.Dimension, new int[points.Count]);
        var sites = Points.Allocate(centres.Count, dimension);
        for (var k = 0; k < centres.Count; k++)
        {
            Rows.Centre(centres[k], centres[0], 1, sites[k]);
        }

        var (distances, batch) = (Panels.OfDistances(sites), Points.Allocate(BatchPoints, dimension));
        for (var top = 0; top < cells.Length; top += BatchPoints)
        {
            var rows = Math.Min(BatchPoints, cells.Length - top);
            for (var i = 0; i < rows; i++)
            {
                Rows.Centre(points[top + i], centres[0], 1, batch[i]);
            }

            Gemm.ArgMin(batch.Range(0, rows), distances, cells.AsSpan(top));
        }

        return cells;
    }

    private static Points Seed(Points points, int count, Rng rng)
    {
        List<int> chosen = [rng.Below(0, points.Count)];
        var gaps = Gaps(points, chosen[0], null);
        while (chosen.Count < count && gaps.Sum() > 0)
        {
            var (draws, before) = (rng.For(chosen.Count), gaps);
            chosen.Add(-1);
            for (var trial = 0; trial < 2 + (int)PortableMath.Log(count); trial++)
            {
                var candidate = Draw(before, draws.Uniform(trial));
                var after = Gaps(points, candidate, before);
                (chosen[^1], gaps) = trial == 0 || after.Sum() < gaps.Sum() ? (candidate, after) : (chosen[^1], gaps);
            }
        }

        return points.Pick([.. chosen]);
    }

    /// <summary>The squared distances to the nearest centre, once one more point is a centre.</summary>
    private static double[] Gaps(Points points, int centre, double[]? before)
    {
        var (gaps, offset) = (new double[points.Count], new float[points.Dimension]);
        for (var i = 0; i < gaps.Length; i++)
        {
            Rows.Centre(points[i], points[centre], 1, offset);
            gaps[i] = Math.Min(Rows.SquaredNorm(offset), before?[i] ?? double.MaxValue);
        }

        return gaps;
    }

    private static int Draw(double[] weights, double uniform)
    {
        var (index, left) = (0, uniform * weights.Sum());
        for (; index < weights.Length - 1 && left >= weights[index]; index++)
        {
            left -= weights[index];
        }

        return index;
    }

    private static void MoveToMeans(Points points, int[] cells, Points centres)
    {
        var (sums, sizes) = (Points.Allocate(centres.Count, points.Dimension), new int[centres.Count]);
        var offset = new float[points.Dimension];
        for (var i = 0; i < cells.Length; i++)
        {
            Rows.Centre(points[i], centres[cells[i]], 1, offset);
            Rows.AddScaled(sums[cells[i]], offset, 1f);
            sizes[cells[i]]++;
        }

        for (var k = 0; k < sizes.Length; k++)
        {
            Rows.AddScaled(centres[k], sums[k], 1f / Math.Max(1, sizes[k]));
        }
    }
}
