using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Mixtures;

/// <summary>Which components account for each point. It works on logarithms, since densities underflow.</summary>
internal static class Posteriors
{
    /// <summary>A component with under e⁻¹² of the likeliest one's share, 6 in a million, gets none.</summary>
    private const double Negligible = -12;

    private const int BatchPoints = 8 * Gemm.TileRows;

    /// <summary>Sets <c>shares[i × components + k]</c>, and returns the sum of the points' log-likelihoods.</summary>
    public static double Compute(Density[] densities, ReadOnlySpan<float> points, Span<float> shares)
    {
        var (dimension, components) = (densities[0].Mean.Length, densities.Length);
        var count = points.Length / dimension;
        var logs = new double[BatchPoints * components];
        var likelihood = 0.0;
        for (var top = 0; top < count; top += BatchPoints)
        {
            var rows = Math.Min(BatchPoints, count - top);
            for (var k = 0; k < components; k++)
            {
                densities[k].Evaluate(points.Slice(top * dimension, rows * dimension), logs.AsSpan(k), components);
            }

            for (var i = 0; i < rows; i++)
            {
                likelihood += Normalize(logs.Row(i, components), shares.Slice((top + i) * components, components));
            }
        }

        return likelihood;
    }

    private static double Normalize(Span<double> logs, Span<float> shares)
    {
        var (most, sum) = (double.NegativeInfinity, 0.0);
        foreach (var log in logs)
        {
            most = log > most ? log : most;
        }

        foreach (ref var log in logs)
        {
            log = log == most ? 1 : log - most > Negligible ? PortableMath.Exp(log - most) : 0;
            sum += log;
        }

        for (var k = 0; k < logs.Length; k++)
        {
            shares[k] = (float)(logs[k] / sum);
        }

        return sum == 1 ? most : most + PortableMath.Log(sum);
    }
}
