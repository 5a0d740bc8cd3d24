using System.Runtime.InteropServices;

namespace TexCluster.Transport.Numerics;

/// <summary>A cloud of points, one after another.</summary>
internal sealed record Points(int Dimension, float[] Values)
{
    /// <summary>The most points that a user's cloud may have. An arg-min counts in floats, exact up to 2²⁴.</summary>
    public const int MaxCount = 1 << 24;

    public const int MaxDimension = 1 << 12, MaxValues = 1 << 28;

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

    /// <summary>A copy of the points, less an origin.</summary>
    public Points About(ReadOnlySpan<float> origin)
    {
        var offsets = Allocate(Count, Dimension);
        for (var i = 0; i < Count; i++)
        {
            Rows.Centre(this[i], origin, 1, offsets[i]);
        }

        return offsets;
    }

    /// <summary>Takes two indices to be equal if their points are.</summary>
    public IEqualityComparer<int> ByValue() =>
        EqualityComparer<int>.Create((a, b) => this[a].SequenceEqual(this[b]), index => HashOf(this[index]));

    /// <summary>Signs count only where the value is not zero, since −0 equals 0.</summary>
    private static int HashOf(ReadOnlySpan<float> point)
    {
        var hash = 0L;
        foreach (var bits in MemoryMarshal.Cast<float, int>(point))
        {
            hash = (hash * 1_000_003) + (bits == int.MinValue ? 0 : bits);
        }

        return hash.GetHashCode();
    }
}
