using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Neighbours;

/// <summary>
/// Shortens a point to its first principal coordinates and the length of the rest. By Cauchy-Schwarz the product of two
/// sketches is at least that of their points, so it bounds their distance from below.
/// </summary>
internal sealed class Sketcher
{
    /// <summary>The share of a squared length by which bounds are loosened: far more than floats get wrong.</summary>
    public const float Slack = 1e-4f;

    private readonly Panels axes;

    /// <param name="kept">How many principal coordinates.</param>
    public Sketcher(Spectrum principal, int kept)
    {
        // One more row, of zeros, leaves room for the length of the rest.
        var dimension = principal.Values.Length;
        var rows = new float[(kept + 1) * dimension];
        for (var i = 0; i < kept * dimension; i++)
        {
            rows[i] = (float)principal.Vectors[i];
        }

        axes = new Panels(rows, dimension);
    }

    public int Length => axes.Count;

    /// <param name="norms">Receives each point's squared length.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sketch(ReadOnlySpan<float> points, Span<float> sketches, Span<float> norms)
    {
        Gemm.Multiply(points, axes, sketches);
        for (var i = 0; i < norms.Length; i++)
        {
            var sketch = sketches.Slice(i * Length, Length);
            norms[i] = SquaredLength(points.Slice(i * axes.Dimension, axes.Dimension));
            sketch[^1] = MathF.Sqrt(MathF.Max(0, norms[i] - SquaredLength(sketch)) + (Slack * norms[i]));
        }
    }

    public (float[] Along, int[] Order) SortAlongFirstAxis(ReadOnlySpan<float> sketches)
    {
        var (keys, order) = (new float[sketches.Length / Length], new int[sketches.Length / Length]);
        for (var i = 0; i < keys.Length; i++)
        {
            (keys[i], order[i]) = (sketches[i * Length], i);
        }

        Array.Sort(keys, order);
        return (keys, order);
    }

    /// <summary>Its rounding may vary with the vector width, since only bounds depend on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float SquaredLength(ReadOnlySpan<float> point)
    {
        var lanes = Vector<float>.Zero;
        var whole = MemoryMarshal.Cast<float, Vector<float>>(point);
        foreach (var part in whole)
        {
            lanes += part * part;
        }

        var sum = Vector.Sum(lanes);
        foreach (var value in point[(whole.Length * Vector<float>.Count)..])
        {
            sum += value * value;
        }

        return sum;
    }
}
