using System.Buffers;
using System.Runtime.CompilerServices;
using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Neighbours;

/// <summary>
/// Exact nearest neighbours, with ties to the lowest index. Sites are sorted along their first principal axis and
/// visited outwards from the query until that coordinate alone rules out the rest. On the way a GEMM of sketches gives
/// lower bounds, and only the few sites that pass are measured. The answer never depends on the pruning.
/// </summary>
internal sealed class NearestSearch(Points cloud)
{
    private readonly int dimension = cloud.Dimension;
    private readonly SortedSites sites = new(cloud);

    /// <summary>It is quickest for some thousands of queries at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(ReadOnlySpan<float> queries, Span<int> found)
    {
        var (count, length) = (queries.Length / dimension, sites.Sketcher.Length);
        var rented = ArrayPool<float>.Shared.Rent(count * (length + 1));
        var sketches = rented.AsSpan(0, count * length);
        var norms = rented.AsSpan(count * length, count);
        sites.Sketcher.Sketch(queries, sketches, norms);
        var (_, order) = sites.Sketcher.SortAlongFirstAxis(sketches);

        var group = new QueryGroup(sites);
        foreach (var members in order.Chunk(QueryGroup.Capacity))
        {
            for (var row = 0; row < members.Length; row++)
            {
                var query = members[row];
                var sketch = sketches.Slice(query * length, length);
                group.Set(row, queries.Slice(query * dimension, dimension), sketch, norms[query]);
            }

            group.Search(members.Length);
            for (var row = 0; row < members.Length; row++)
            {
                found[members[row]] = group.Found[row];
            }
        }

        ArrayPool<float>.Shared.Return(rented);
    }
}
