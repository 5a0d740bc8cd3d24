using System.Runtime.CompilerServices;

namespace TexCluster.Transport.Semidiscrete;

/// <summary>
/// Potentials, and the total variation between the shares that they give and those that were asked for.
/// </summary>
internal sealed record DualFit(int[] Potentials, double MarginalError);

/// <summary>
/// Gradient ascent on the semi-dual H(v) = mean over samples of minⱼ (cᵢⱼ − vⱼ) + Σⱼ νⱼvⱼ, whose gradient is νⱼ less
/// the share of the samples that choose target j. Costs are whole numbers, so the choices are exact.
/// </summary>
internal static class DualAscent
{
    /// <param name="shares">ν, which sums to 1. A target with no share is one that no sample can reach.</param>
    /// <param name="rate">Step t is this times the mean least cost over √t, for a target that nobody chooses.</param>
    public static DualFit Fit(
        SparseCosts costs, ReadOnlySpan<double> shares, ReadOnlySpan<int> start, int steps, double rate)
    {
        var counts = new int[shares.Length];
        var scale = rate * Assign(costs, new int[shares.Length], counts);
        var potentials = start.ToArray();
        for (var step = 1; step <= steps; step++)
        {
            Assign(costs, potentials, counts);
            for (var target = 0; target < potentials.Length; target++)
            {
                // Bounding the surplus keeps one crowded target from being thrown far past its answer.
                var due = shares[target] * costs.Samples;
                var shortfall = due > 0 ? Math.Max(1 - (counts[target] / due), -2) : 0;
                potentials[target] += (int)Math.Round(scale * shortfall / Math.Sqrt(step));
            }
        }

        Assign(costs, potentials, counts);
        var error = 0.0;
        for (var target = 0; target < counts.Length; target++)
        {
            error += Math.Abs(((double)counts[target] / costs.Samples) - shares[target]) / 2;
        }

        return new DualFit(potentials, error);
    }

    /// <summary>Counts the samples that choose each target, and returns the mean size of their biased costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Assign(SparseCosts costs, int[] potentials, int[] counts)
    {
        Array.Clear(counts);
        var total = 0L;
        for (var sample = 0; sample < costs.Samples; sample++)
        {
            // The cost sits above the target, so that one branch-free minimum finds both and ties go to the lowest.
            var best = (long)int.MaxValue << 24;
            foreach (var (target, cost) in costs.Of(sample))
            {
                var margin = ((((long)cost - potentials[target]) << 24) | (uint)target) - best;
                best += margin & (margin >> 63);
            }

            counts[best & 0xFFFFFF]++;
            total += Math.Abs(best >> 24);
        }

        return (double)total / costs.Samples;
    }
}
