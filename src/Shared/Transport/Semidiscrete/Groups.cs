using System.Runtime.CompilerServices;

namespace TexCluster.Transport.Semidiscrete;

/// <summary>Positions sorted by their labels, and in rising order under each.</summary>
internal readonly struct Groups
{
    private readonly int[] starts;
    private readonly int[] order;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Groups(ReadOnlySpan<int> labels, int count)
    {
        (starts, order) = (new int[count + 2], new int[labels.Length]);
        foreach (var label in labels)
        {
            starts[label + 2]++;
        }

        for (var label = 2; label < starts.Length; label++)
        {
            starts[label] += starts[label - 1];
        }

        for (var i = 0; i < labels.Length; i++)
        {
            order[starts[labels[i] + 1]++] = i;
        }
    }

    public ReadOnlySpan<int> this[int label] => order.AsSpan(starts[label]..starts[label + 1]);

    /// <summary>The items at the positions that have a label.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T[] Pick<T>(int label, ReadOnlySpan<T> items)
    {
        var positions = this[label];
        var picked = new T[positions.Length];
        for (var i = 0; i < picked.Length; i++)
        {
            picked[i] = items[positions[i]];
        }

        return picked;
    }
}
