using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Mixtures;

/// <summary>
/// The conditional mean of an MW₂ plan (Texto-GMM, eq. 6). Each source component has one affine map, the average of
/// its Bures maps under the plan, and a point takes these in proportion to its posteriors.
/// </summary>
internal sealed record MixtureMap(Density[] Densities, AffineMap[] Maps)
{
    /// <summary>Enough that each component's points fill tiles, and few enough to stay in cache.</summary>
    private const int BatchPoints = 64 * Gemm.TileRows;

    public int Dimension => Densities[0].Mean.Length;

    /// <summary>Moves each point, whatever else is in its batch. Any number of threads may call it.</summary>
    /// <param name="moved">It may be the points themselves.</param>
    public void Apply(ReadOnlySpan<float> points, Span<float> moved)
    {
        var length = BatchPoints * Dimension;
        using var shares = new Scratch(BatchPoints * Maps.Length);
        using var sums = new Scratch(length);
        for (var start = 0; start < points.Length; start += length)
        {
            var batch = points.Slice(start, Math.Min(length, points.Length - start));
            if (Maps.Length == 1)
            {
                shares.Span.Fill(1);
            }
            else
            {
                Posteriors.Compute(Densities, batch, shares.Span);
            }

            sums.Span[..batch.Length].Clear();
            for (var k = 0; k < Maps.Length; k++)
            {
                AddComponent(k, batch, shares.Span, sums.Span);
            }

            sums.Span[..batch.Length].CopyTo(moved[start..]);
        }
    }

    private void AddComponent(int k, ReadOnlySpan<float> batch, ReadOnlySpan<float> shares, Span<float> sums)
    {
        var dimension = Dimension;
        using var centred = new Scratch(batch.Length);
        using var images = new Scratch(batch.Length);
        Span<int> owned = stackalloc int[BatchPoints];
        var count = 0;
        for (var i = 0; i * dimension < batch.Length; i++)
        {
            if (shares[(i * Maps.Length) + k] > 0)
            {
                var point = batch.Slice(i * dimension, dimension);
                Rows.Centre(point, Densities[k].Mean, 1, centred.Span[(count * dimension)..]);
                owned[count++] = i;
            }
        }

        Maps[k].Apply(centred.Span[..(count * dimension)], images.Span);
        for (var n = 0; n < count; n++)
        {
            var share = shares[(owned[n] * Maps.Length) + k];
            Rows.AddScaled(sums[(owned[n] * dimension)..], images.Span.Slice(n * dimension, dimension), share);
        }
    }
}
