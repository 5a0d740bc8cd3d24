using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Mixtures;

/// <summary>Where EM starts: greedy k-means++ (Arthur and Vassilvitskii 2007), and then Lloyd's iteration.</summary>
internal static class StartingCentres
{
    private const int MaxIterations = 30;

    /// <summary>It gives fewer centres if there are fewer distinct points.</summary>
    public static Points Find(Points points, int count, Rng rng) =>
        Lloyd.Refine(points, Seed(points, count, rng), MaxIterations, CancellationToken.None);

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
}
