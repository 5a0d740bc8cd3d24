using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TexCluster.Transport.Semidiscrete;

/// <summary>A cost matrix in which each sample can reach only a few targets.</summary>
internal sealed class SparseCosts
{
    private readonly List<(int Target, int Cost)> entries = [];
    private readonly List<int> ends = [0];

    public int Samples => ends.Count - 1;

    /// <summary>
    /// Offers a target to the sample being built. Of several offers of one target the cheapest counts.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int target, int cost) => entries.Add((target, cost));

    /// <summary>Closes the sample being built, which must have been offered a target.</summary>
    public void EndSample() => ends.Add(entries.Count);

    /// <summary>Forgets the samples but keeps their storage.</summary>
    public void Clear()
    {
        entries.Clear();
        ends.RemoveRange(1, Samples);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<(int Target, int Cost)> Of(int sample) =>
        CollectionsMarshal.AsSpan(entries)[ends[sample]..ends[sample + 1]];
}
