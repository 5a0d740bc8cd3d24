using System.Runtime.CompilerServices;

namespace TexCluster.Transport.Semidiscrete.Sources;

/// <summary>Rising sample ids, at about a byte each, or at none if they are consecutive.</summary>
/// <param name="Gaps">From each id to the next, seven bits a byte, low bits first. Empty if every gap is 1.</param>
internal sealed record SampleIds(long First, int Count, byte[] Gaps)
{
    private const int More = 0x80;

    public static SampleIds Between(long first, long end) => new(first, checked((int)(end - first)), []);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SampleIds Of(ReadOnlySpan<long> ids)
    {
        var gaps = new List<byte>(ids.Length);
        for (var i = 1; i < ids.Length; i++)
        {
            var gap = ids[i] - ids[i - 1];
            for (; gap >= More; gap >>= 7)
            {
                gaps.Add((byte)(gap | More));
            }

            gaps.Add((byte)gap);
        }

        return new SampleIds(ids.IsEmpty ? 0 : ids[0], ids.Length, [.. gaps]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] ToArray()
    {
        var ids = new long[Count];
        var (id, at) = (First, 0);
        for (var i = 0; i < ids.Length; i++)
        {
            ids[i] = id;
            id += Gaps.Length == 0 ? 1 : 0;
            for (var (shift, more) = (0, at < Gaps.Length); more; shift += 7)
            {
                more = Gaps[at] >= More;
                id += (long)(Gaps[at++] & ~More) << shift;
            }
        }

        return ids;
    }
}
