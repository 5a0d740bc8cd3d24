using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Mixtures;

/// <summary>
/// One component's sufficient statistics over a block of points. They are taken about a centre near its mean, so that
/// floats suffice.
/// </summary>
/// <param name="Mass">Σ r, where r is the component's share of a point.</param>
/// <param name="First">Σ r (x − centre).</param>
/// <param name="Second">The lower triangle of Σ r (x − centre)(x − centre)ᵀ, packed row by row.</param>
internal sealed record Moments(double Mass, float[] First, float[] Second)
{
    /// <summary>So many points fit in the first-level cache at 147 dimensions.</summary>
    private const int BatchPoints = 48;

    /// <param name="shares">The share of point i is at i × step. Points with none cost nothing.</param>
    public static Moments Of(Points points, ReadOnlySpan<float> shares, int step, ReadOnlySpan<float> centre)
    {
        // Rows √r (x − centre, 1) give the first moments as one more row of the second.
        var (dimension, stride) = (points.Dimension, Gram.StrideOf(points.Dimension + 1));
        using var scratch = new Scratch((BatchPoints + stride) * stride);
        scratch.Span.Clear();
        var batch = scratch.Span[..(BatchPoints * stride)];
        var sums = scratch.Span[batch.Length..];
        var (mass, filled, count) = (0.0, 0, points.Count);
        for (var i = 0; i < count; i++)
        {
            if (shares[i * step] is > 0 and var share)
            {
                batch[filled + dimension] = MathF.Sqrt(share);
                Rows.Centre(points[i], centre, batch[filled + dimension], batch[filled..]);
                (mass, filled) = (mass + share, filled + stride);
            }

            if (filled == batch.Length || i == count - 1)
            {
                Gram.Add(batch[..filled], dimension + 1, sums);
                filled = 0;
            }
        }

        var second = new float[dimension * (dimension + 1) / 2];
        for (var i = 0; i < dimension; i++)
        {
            sums.Slice(i * stride, i + 1).CopyTo(second.AsSpan(i * (i + 1) / 2));
        }

        return new Moments(mass, sums.Slice(dimension * stride, dimension).ToArray(), second);
    }

    /// <summary>The M step: the Gaussian with the blocks' moments, which are summed in order.</summary>
    /// <param name="units">The columns' typical lengths, whose squares scale the regularization. Null for 1.</param>
    public static Gaussian Estimate(Moments[] blocks, float[] centre, double regularization, double[]? units = null)
    {
        var (dimension, mass) = (centre.Length, blocks.Sum(block => block.Mass));
        var (shift, covariance) = (new double[dimension], new double[dimension * dimension]);
        foreach (var block in blocks)
        {
            for (var i = 0; i < dimension; i++)
            {
                shift[i] += block.First[i] / mass;
                var row = covariance.Row(i, dimension);
                var sums = block.Second.AsSpan(i * (i + 1) / 2, i + 1);
                for (var j = 0; j < sums.Length; j++)
                {
                    row[j] += sums[j];
                }
            }
        }

        var mean = new double[dimension];
        for (var i = 0; i < dimension; i++)
        {
            mean[i] = centre[i] + shift[i];
            var row = covariance.Row(i, dimension);
            for (var j = 0; j <= i; j++)
            {
                row[j] = covariance[(j * dimension) + i] = (row[j] / mass) - (shift[i] * shift[j]);
            }

            row[i] = Math.Max(0, row[i]) + (units is null ? regularization : regularization * units[i] * units[i]);
        }

        return new Gaussian(mean, covariance);
    }
}
