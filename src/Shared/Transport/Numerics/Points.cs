namespace TexCluster.Transport.Numerics;

/// <summary>A cloud of points, one after another.</summary>
internal sealed record Points(int Dimension, float[] Values)
{
    public int Count => Values.Length / Dimension;

    public Span<float> this[int point] => Values.AsSpan(point * Dimension, Dimension);

    /// <summary>A cloud of zeros.</summary>
    public static Points Allocate(int count, int dimension) => new(dimension, new float[checked(count * dimension)]);

    /// <summary>The values of consecutive points.</summary>
    public Span<float> Range(int first, int count) => Values.AsSpan(first * Dimension, count * Dimension);

    /// <summary>A copy of the points that have these indices, in their order.</summary>
    public Points Pick(ReadOnlySpan<int> indices)
    {
        var picked = Allocate(indices.Length, Dimension);
        for (var i = 0; i < indices.Length; i++)
        {
            this[indices[i]].CopyTo(picked[i]);
        }

        return picked;
    }
}
