using System.Runtime.CompilerServices;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Gaussian;

/// <summary>The distribution of one channel, as the transport map onto it from a standard normal.</summary>
/// <param name="Quantiles">The map's values at evenly spaced knots, from −4 to 4.</param>
internal sealed record Marginal(float Mean, float[] Quantiles)
{
    private const int KnotsPerDeviation = 64, Middle = 4 * KnotsPerDeviation, Last = 2 * Middle;

    /// <summary>Enough to reach the outer knots. More would only be slower to sort.</summary>
    private const int MaxSorted = 1 << 16;

    /// <summary>The normal distribution function at each knot, by the midpoint rule.</summary>
    private static readonly double[] Ranks = NormalRanks();

    public static Marginal Of(float[] plane)
    {
        var sum = 0.0;
        foreach (var value in plane)
        {
            sum += value;
        }

        var rng = Rng.FromSeed(0).For("marginal");
        var sorted = new float[Math.Min(plane.Length, MaxSorted)];
        for (var i = 0; i < sorted.Length; i++)
        {
            sorted[i] = plane[plane.Length > MaxSorted ? rng.Below(i, plane.Length) : i];
        }

        Array.Sort(sorted);
        return new((float)(sum / plane.Length), Array.ConvertAll(Ranks, rank => sorted[(int)(rank * sorted.Length)]));
    }

    /// <summary>In one dimension the transport barycenter averages quantiles.</summary>
    public static Marginal Barycenter(Marginal[] marginals, float[] weights)
    {
        float Weighted(Func<Marginal, double> part) => (float)marginals.Select((of, i) => part(of) * weights[i]).Sum();
        return new(Weighted(of => of.Mean), [.. Ranks.Select((_, knot) => Weighted(of => of.Quantiles[knot]))]);
    }

    /// <summary>Takes values of a centred Gaussian onto this distribution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Map(Span<float> values, double deviation)
    {
        var (quantiles, scale) = (Quantiles, deviation > 1e-20 ? (float)(KnotsPerDeviation / deviation) : 0);
        foreach (ref var value in values)
        {
            var place = PortableLanes.Min(PortableLanes.Max((value * scale) + Middle, 0), Last);
            var knot = Math.Min(PortableLanes.Truncate(place), Last - 1);
            value = quantiles[knot] + ((place - knot) * (quantiles[knot + 1] - quantiles[knot]));
        }
    }

    private static double[] NormalRanks()
    {
        var (ranks, total) = (new double[Last + 1], 0.0);
        for (var knot = 0; knot <= Last; knot++)
        {
            var z = (double)(knot - Middle) / KnotsPerDeviation;
            var density = PortableMath.Exp(-z * z / 2);
            ranks[knot] = total + (density / 2);
            total += density;
        }

        return Array.ConvertAll(ranks, rank => rank / total);
    }
}
