using System.Runtime.CompilerServices;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Semidiscrete.Sources;

/// <summary>Draws the sample that has an id, the same anywhere and in any company. It serves one thread.</summary>
internal sealed class Sampler(Source source, Rng rng)
{
    /// <summary>The noise of so many samples stays in the first-level cache.</summary>
    private const int BlockRows = 8 * Gemm.TileRows;

    private readonly Rng choices = rng.For("component");
    private readonly Rng noises = rng.For("noise");
    private readonly Points noise = Points.Allocate(BlockRows, source.Means.Dimension);
    private float[] images = [];
    private Panels[]? components;

    public bool IsCloud => source.Factors is [];

    /// <summary>Writes the samples, less an origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ReadOnlySpan<long> ids, ReadOnlySpan<float> origin, Span<float> samples)
    {
        if (!IsCloud)
        {
            components ??= [.. source.Factors.Select((l, k) => new Panels(l.Values, l.Dimension, source.Means[k]))];
            Transform(ids, components, samples);
        }

        for (var i = 0; i < ids.Length; i++)
        {
            var sample = samples.Slice(i * origin.Length, origin.Length);
            Rows.Centre(IsCloud ? source.Means[choices.Below(ids[i], source.Means.Count)] : sample, origin, 1, sample);
        }
    }

    /// <summary>
    /// For each component, |y|² − 2x·y as a function of the noise z, by x·y = m·y + z·(Lᵀy). Where sites are fewer
    /// than dimensions, that scores a sample for less than it costs to draw it.
    /// </summary>
    /// <param name="sites">The y, less the origin.</param>
    public Panels[] Fold(Points sites, float[] origin) => [.. source.Factors.Select((factor, k) =>
    {
        var mean = new float[origin.Length];
        Rows.Centre(source.Means[k], origin, 1, mean);
        var (slopes, bias) = (Points.Allocate(sites.Count, sites.Dimension), new float[sites.Count]);
        for (var j = 0; j < sites.Count; j++)
        {
            var (slope, level) = (new double[sites.Dimension], 0.0);
            var site = sites[j];
            for (var i = 0; i < site.Length; i++)
            {
                Rows.Accumulate(factor[i][..(i + 1)], -2.0 * site[i], slope);
                level += site[i] * (site[i] - (2.0 * mean[i]));
            }

            Rows.ToSingle(slope).CopyTo(slopes[j]);
            bias[j] = (float)level;
        }

        return new Panels(slopes.Values, sites.Dimension, bias);
    })];

    /// <summary>Writes, for each sample of a mixture, its component's functions of its noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(ReadOnlySpan<long> ids, Panels[] functions, Span<float> values)
    {
        var width = functions[0].Count;
        images = images.Length >= BlockRows * width ? images : new float[BlockRows * width];
        var groups = GroupByComponent(ids);
        for (var k = 0; k < functions.Length; k++)
        {
            for (var top = 0; top < groups[k].Length; top += BlockRows)
            {
                var rows = groups[k].Slice(top, Math.Min(BlockRows, groups[k].Length - top));
                for (var i = 0; i < rows.Length; i++)
                {
                    Normal.Fill(noises.For(ids[rows[i]]), 0, noise[i]);
                }

                Gemm.Multiply(noise.Range(0, rows.Length), functions[k], images);
                for (var i = 0; i < rows.Length; i++)
                {
                    images.AsSpan(i * width, width).CopyTo(values[(rows[i] * width)..]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Groups GroupByComponent(ReadOnlySpan<long> ids)
    {
        var (weights, labels) = (source.Weights, new int[ids.Length]);
        for (var i = 0; i < ids.Length; i++)
        {
            var (rest, label) = (choices.Uniform(ids[i]), 0);
            for (var k = 0; k < weights.Length - 1; k++)
            {
                rest -= weights[k];
                label += rest >= 0 ? 1 : 0;
            }

            labels[i] = label;
        }

        return new Groups(labels, weights.Length);
    }
}
