using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Neighbours;

/// <summary>
/// Exact nearest neighbours, with ties to the lowest index. Sites are sorted along their first principal axis and
/// visited outwards from the query until that coordinate alone rules out the rest. On the way a GEMM of sketches gives
/// lower bounds, and only the few sites that pass are measured. The answer never depends on the pruning.
/// </summary>
internal sealed class NearestSearch
{
    /// <summary>Queries that lie side by side on the first axis go through the sites together.</summary>
    private const int GroupRows = 2 * Gemm.TileRows;

    private const int ChunkPanels = 8, ChunkSites = ChunkPanels * Panels.Width;

    private readonly int dimension;
    private readonly Sketcher sketcher;
    private readonly Panels bounds;

    /// <summary>In sorted order: the sites padded for <see cref="SquaredDistance"/>.</summary>
    private readonly Points sites;
    private readonly int[] indices;
    private readonly float[] along;

    /// <summary>What rounding may have done to the sites' coordinates along the first axis.</summary>
    private readonly float blur;

    public NearestSearch(Points cloud)
    {
        dimension = cloud.Dimension;
        var distinct = Distinct(cloud);
        var points = cloud.Pick(distinct);
        var principal = PrincipalAxes.Of(points);
        sketcher = new Sketcher(principal, AxesWorthKeeping(points, principal));

        var (sketches, norms) = (Points.Allocate(points.Count, sketcher.Length), new float[points.Count]);
        sketcher.Sketch(points.Values, sketches.Values, norms);
        (along, var order) = SortAlongFirstAxis(sketches.Values, points.Count);
        indices = Array.ConvertAll(order, site => distinct[site]);
        blur = Sketcher.Slack * MathF.Sqrt(norms.Max());
        sites = Points.Allocate(points.Count, SquaredDistance.Padded(dimension));
        for (var site = 0; site < order.Length; site++)
        {
            points[order[site]].CopyTo(sites[site]);
        }

        bounds = new Panels(
            Array.ConvertAll(sketches.Pick(order).Values, value => -2 * value),
            sketcher.Length,
            Array.ConvertAll(order, site => (1 - Sketcher.Slack) * norms[site]));
    }

    private int Chunks => (indices.Length + ChunkSites - 1) / ChunkSites;

    /// <summary>It is quickest for some thousands of queries at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(ReadOnlySpan<float> queries, Span<int> found)
    {
        var (count, length) = (queries.Length / dimension, sketcher.Length);
        var rented = ArrayPool<float>.Shared.Rent(count * (length + 1));
        var sketches = rented.AsSpan(0, count * length);
        var norms = rented.AsSpan(count * length, count);
        sketcher.Sketch(queries, sketches, norms);
        var (_, order) = SortAlongFirstAxis(sketches, count);

        var group = new Group(this);
        foreach (var members in order.Chunk(GroupRows))
        {
            for (var row = 0; row < members.Length; row++)
            {
                var query = members[row];
                group.Set(row, queries.Slice(query * dimension, dimension), sketches.Slice(query * length, length), norms[query]);
            }

            group.Search(members.Length);
            for (var row = 0; row < members.Length; row++)
            {
                found[members[row]] = group.Found[row];
            }
        }

        ArrayPool<float>.Shared.Return(rented);
    }

    /// <summary>A flat region gives thousands of equal sites, which no bound can tell apart.</summary>
    private static int[] Distinct(Points cloud) =>
    [
        .. Enumerable.Range(0, cloud.Count).Distinct(EqualityComparer<int>.Create(
            (a, b) => cloud[a].SequenceEqual(cloud[b]),
            site =>
            {
                var hash = default(HashCode);
                hash.AddBytes(MemoryMarshal.AsBytes(cloud[site]));
                return hash.ToHashCode();
            })),
    ];

    /// <summary>Enough that what is left out is small beside the distance from a site to its neighbour.</summary>
    private static int AxesWorthKeeping(Points points, Spectrum principal)
    {
        const int Probes = 48;
        var leftOut = float.Parse(Environment.GetEnvironmentVariable("X_LEFT") ?? "0.4", null);
        var (count, stride) = (points.Count, Math.Max(1, points.Count / Probes));
        var probes = points.Pick([.. Enumerable.Range(0, Math.Min(Probes, count)).Select(i => i * stride)]);
        var scores = Points.Allocate(probes.Count, count);
        Gemm.Multiply(probes.Values, Panels.OfDistances(points), scores.Values);

        var spacing = 0.0;
        for (var i = 0; i < probes.Count; i++)
        {
            var own = scores[i][i * stride];
            scores[i][i * stride] = float.PositiveInfinity;
            spacing += (Least(scores[i]) - own) / probes.Count;
        }

        var (kept, rest) = (1, principal.Values.Skip(1).Sum());
        while (kept < points.Dimension && rest > leftOut * spacing)
        {
            rest -= principal.Values[kept++];
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Least(ReadOnlySpan<float> values)
    {
        var whole = MemoryMarshal.Cast<float, Vector<float>>(values);
        var lanes = new Vector<float>(float.PositiveInfinity);
        foreach (var part in whole)
        {
            lanes = Vector.MinNative(lanes, part);
        }

        var least = float.PositiveInfinity;
        for (var lane = 0; lane < Vector<float>.Count; lane++)
        {
            least = float.MinNative(least, lanes[lane]);
        }

        foreach (var value in values[(whole.Length * Vector<float>.Count)..])
        {
            least = float.MinNative(least, value);
        }

        return least;
    }

    private (float[] Along, int[] Order) SortAlongFirstAxis(ReadOnlySpan<float> sketches, int count)
    {
        var (keys, order) = (new float[count], new int[count]);
        for (var i = 0; i < count; i++)
        {
            (keys[i], order[i]) = (sketches[i * sketcher.Length], i);
        }

        Array.Sort(keys, order);
        return (keys, order);
    }

    /// <summary>The state of one thread's search for a few queries.</summary>
    private sealed class Group(NearestSearch search)
    {
        private readonly Points queries = Points.Allocate(GroupRows, search.sites.Dimension);
        private readonly Points sketches = Points.Allocate(GroupRows, search.sketcher.Length);
        private readonly Points lower = Points.Allocate(GroupRows, ChunkSites);
        private readonly float[] norms = new float[GroupRows], best = new float[GroupRows];

        public int[] Found { get; } = new int[GroupRows];

        public void Set(int row, ReadOnlySpan<float> query, ReadOnlySpan<float> sketch, float norm)
        {
            query.CopyTo(queries[row]);
            sketch.CopyTo(sketches[row]);
            (norms[row], best[row], Found[row]) = (norm, float.PositiveInfinity, 0);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Search(int rows)
        {
            var middle = Array.BinarySearch(search.along, sketches[rows / 2][0]);
            var home = Math.Min((middle < 0 ? ~middle : middle) / ChunkSites, search.Chunks - 1);
            Visit(home, rows);
            for (var (below, above) = (home - 1, home + 1); below >= 0 || above < search.Chunks; below--, above++)
            {
                if (below >= 0 && !(Reaches(search.along[((below + 1) * ChunkSites) - 1], -1, rows) && Visit(below, rows)))
                {
                    below = -1;
                }

                if (above < search.Chunks && !(Reaches(search.along[above * ChunkSites], +1, rows) && Visit(above, rows)))
                {
                    above = search.Chunks;
                }
            }
        }

        /// <summary>Whether any query's nearest may lie at or beyond a coordinate of the first axis.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool Reaches(float coordinate, float direction, int rows)
        {
            for (var row = 0; row < rows; row++)
            {
                var gap = (direction * (coordinate - sketches[row][0])) - search.blur;
                if (gap <= 0 || gap * gap * (1 - Sketcher.Slack) <= best[row] + (Sketcher.Slack * norms[row]))
                {
                    return true;
                }
            }

            return false;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private bool Visit(int chunk, int rows)
        {
            var panels = Math.Min(ChunkPanels, search.bounds.PanelCount - (chunk * ChunkPanels));
            for (var panel = 0; panel < panels; panel++)
            {
                Gemm.MultiplyPanel(
                    sketches.Range(0, rows), search.bounds, (chunk * ChunkPanels) + panel,
                    lower.Values.AsSpan(panel * Panels.Width), ChunkSites);
            }

            for (var row = 0; row < rows; row++)
            {
                Sift(row, chunk * ChunkSites, lower[row][..(panels * Panels.Width)]);
            }

            return true;
        }

        /// <param name="bounds">Of the distances to consecutive sites, less the query's squared length.</param>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Sift(int row, int firstSite, Span<float> bounds)
        {
            var offset = (1 - Sketcher.Slack) * norms[row];
            var least = Least(bounds);
            if (!(least <= best[row] - offset))
            {
                return;
            }

            // The most promising site goes first, since it rules out most of the others.
            var promising = bounds.IndexOf(least);
            Measure(row, firstSite + promising);
            bounds[promising] = float.NaN;
            var parts = MemoryMarshal.Cast<float, Vector256<float>>(bounds);
            for (var part = 0; part < parts.Length; part++)
            {
                var passing = Vector256.ExtractMostSignificantBits(
                    Vector256.LessThanOrEqual(parts[part], Vector256.Create(best[row] - offset)));
                for (; passing != 0; passing &= passing - 1)
                {
                    Measure(row, firstSite + (8 * part) + BitOperations.TrailingZeroCount(passing));
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Measure(int row, int site)
        {
            if (site < search.indices.Length)
            {
                var (distance, index) = (SquaredDistance.Between(queries[row], search.sites[site]), search.indices[site]);
                if (distance < best[row] || (distance == best[row] && index < Found[row]))
                {
                    (best[row], Found[row]) = (distance, index);
                }
            }
        }
    }
}
