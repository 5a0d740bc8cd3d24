using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Scoring.Measures;

/// <summary>
/// The exact distance from some patches of one image to the nearest of all in another. Squared differences are summed
/// from the most varied coefficient down, and a block of candidates is dropped once each has passed the best so far
/// (the partial distance search of Bei and Gray 1985). A candidate has its own lane, so vector widths agree.
/// </summary>
internal sealed class NearestPatches
{
    /// <summary>Enough for a standard error of about 1% on photographs.</summary>
    private const int Samples = 1500;

    /// <summary>How many coefficients are summed between looks at the bound.</summary>
    private const int Group = 8;

    private readonly PatchBlock block;
    private readonly int[] order;

    /// <summary>By group, then query, then coefficient: most queries need only the first group.</summary>
    private readonly float[] queries;
    private readonly float[] best;
    private readonly Vector512<float>[] candidates;
    private readonly int[] contenders;
    private readonly Vector512<float>[] partialSums;

    private NearestPatches(Levels source, (int X, int Y)[] corners)
    {
        block = new PatchBlock(source.Channels);
        var columns = Coefficients(source, corners);
        order = [.. Enumerable.Range(0, columns.Length).OrderByDescending(index => Spread(columns[index]))];

        // The last group is filled with zeros, in queries and candidates alike.
        candidates = new Vector512<float>[(order.Length + Group - 1) / Group * Group];
        queries = new float[candidates.Length * corners.Length];
        for (var rank = 0; rank < order.Length; rank++)
        {
            for (var query = 0; query < corners.Length; query++)
            {
                queries[(((rank / Group * corners.Length) + query) * Group) + (rank % Group)] =
                    columns[order[rank]][query];
            }
        }

        best = [.. corners.Select(_ => float.PositiveInfinity)];
        contenders = new int[corners.Length];
        partialSums = new Vector512<float>[corners.Length];
    }

    /// <summary>The RMS difference per sample, over patches spread evenly through the source.</summary>
    public static double Rms(Levels source, Levels target, Rng rng, CancellationToken cancellation)
    {
        var corners = Corners.Spread(source.Width, source.Height, PatchBlock.Side, Samples, rng);
        var total = SquaredDistances(source, corners, target, cancellation).Sum(distance => (double)distance);
        return Math.Sqrt(total / corners.Length / (PatchBlock.Side * PatchBlock.Side * source.Channels));
    }

    public static float[] SquaredDistances(
        Levels source, (int X, int Y)[] corners, Levels target, CancellationToken cancellation)
    {
        var search = new NearestPatches(source, corners);
        for (var top = 0; top + PatchBlock.Side <= target.Height; top++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var left = 0; left + PatchBlock.Side <= target.Width; left += PatchBlock.Lanes)
            {
                search.Offer(target, left, top);
            }
        }

        return search.best;
    }

    private static double Spread(float[] values)
    {
        var (sum, squares) = (0.0, 0.0);
        foreach (double value in values)
        {
            sum += value;
            squares += value * value;
        }

        return squares - (sum * sum / values.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Gap(Vector512<float> candidate, float query)
    {
        var difference = candidate - Vector512.Create(query);
        return difference * difference;
    }

    /// <summary>For each coefficient, its value in each of the patches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[][] Coefficients(Levels source, (int X, int Y)[] corners)
    {
        var columns = Enumerable.Range(0, block.Dimension).Select(_ => new float[corners.Length]).ToArray();
        for (var first = 0; first < corners.Length; first += PatchBlock.Lanes)
        {
            var count = Math.Min(PatchBlock.Lanes, corners.Length - first);
            var coefficients = block.Scattered(source, corners.AsSpan(first, count));
            for (var index = 0; index < columns.Length; index++)
            {
                for (var lane = 0; lane < count; lane++)
                {
                    columns[index][first + lane] = coefficients[index][lane];
                }
            }
        }

        return columns;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(Levels target, int left, int top)
    {
        var coefficients = block.Run(target, left, top);
        for (var rank = 0; rank < order.Length; rank++)
        {
            candidates[rank] = coefficients[order[rank]];
        }

        var count = best.Length;
        for (var group = 0; group < candidates.Length / Group && count > 0; group++)
        {
            count = Sift(group, count);
        }

        for (var i = 0; i < count; i++)
        {
            for (var lane = 0; lane < PatchBlock.Lanes; lane++)
            {
                best[contenders[i]] = Math.Min(best[contenders[i]], partialSums[i][lane]);
            }
        }
    }

    /// <summary>
    /// Adds one group to each contender's sums, and keeps those that some lane might still improve. Keeping is done
    /// by counting, because a branch here could not be predicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Sift(int group, int count)
    {
        var (bounds, alive, sums) = (best, contenders, partialSums);
        var values = queries.AsSpan(group * bounds.Length * Group);
        var lanes = candidates.AsSpan(group * Group, Group);
        var (c0, c1, c2, c3) = (lanes[0], lanes[1], lanes[2], lanes[3]);
        var (c4, c5, c6, c7) = (lanes[4], lanes[5], lanes[6], lanes[7]);

        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            var query = group == 0 ? i : alive[i];
            var q = values.Slice(query * Group, Group);
            var sum = Gap(c0, q[0]) + Gap(c1, q[1]) + (Gap(c2, q[2]) + Gap(c3, q[3]))
                + (Gap(c4, q[4]) + Gap(c5, q[5]) + (Gap(c6, q[6]) + Gap(c7, q[7])));
            if (group > 0)
            {
                sum += sums[i];
            }

            alive[kept] = query;
            sums[kept] = sum;
            var closer = Vector512.LessThan(sum, Vector512.Create(bounds[query])).ExtractMostSignificantBits();
            kept += closer != 0 ? 1 : 0;
        }

        return kept;
    }
}
