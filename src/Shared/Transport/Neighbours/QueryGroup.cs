using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Neighbours;

/// <summary>The state of one thread's search for a few queries.</summary>
internal sealed class QueryGroup(SortedSites sites)
{
    /// <summary>Queries that lie side by side on the first axis go through the sites together.</summary>
    public const int Capacity = 2 * Gemm.TileRows;

    private const int ChunkPanels = 8, ChunkSites = ChunkPanels * Panels.Width;

    private readonly Points queries = Points.Allocate(Capacity, sites.Padded.Dimension);
    private readonly Points sketches = Points.Allocate(Capacity, sites.Sketcher.Length);
    private readonly Points lower = Points.Allocate(Capacity, ChunkSites);
    private readonly float[] norms = new float[Capacity], best = new float[Capacity];

    public int[] Found { get; } = new int[Capacity];

    private int Chunks => (sites.Indices.Length + ChunkSites - 1) / ChunkSites;

    public void Set(int row, ReadOnlySpan<float> query, ReadOnlySpan<float> sketch, float norm)
    {
        query.CopyTo(queries[row]);
        sketch.CopyTo(sketches[row]);
        (norms[row], best[row], Found[row]) = (norm, float.PositiveInfinity, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Search(int rows)
    {
        var middle = Array.BinarySearch(sites.Along, sketches[rows / 2][0]);
        var home = Math.Min((middle < 0 ? ~middle : middle) / ChunkSites, Chunks - 1);
        Visit(home, rows);
        for (var (below, above) = (home - 1, home + 1); below >= 0 || above < Chunks; below--, above++)
        {
            below = below >= 0 && Reaches(sites.Along[((below + 1) * ChunkSites) - 1], -1, rows) ? below : -1;
            Visit(below, rows);
            above = above < Chunks && Reaches(sites.Along[above * ChunkSites], +1, rows) ? above : Chunks;
            Visit(above, rows);
        }
    }

    /// <summary>Whether any query's nearest may lie at or beyond a coordinate of the first axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Reaches(float coordinate, float direction, int rows)
    {
        for (var row = 0; row < rows; row++)
        {
            var gap = (direction * (coordinate - sketches[row][0])) - sites.Blur;
            if (gap <= 0 || gap * gap * (1 - Sketcher.Slack) <= best[row] + (Sketcher.Slack * norms[row]))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int chunk, int rows)
    {
        if (chunk < 0 || chunk >= Chunks)
        {
            return;
        }

        var panels = Math.Min(ChunkPanels, sites.Bounds.PanelCount - (chunk * ChunkPanels));
        for (var panel = 0; panel < panels; panel++)
        {
            Gemm.MultiplyPanel(
                sketches.Range(0, rows), sites.Bounds, (chunk * ChunkPanels) + panel,
                lower.Values.AsSpan(panel * Panels.Width), ChunkSites);
        }

        for (var row = 0; row < rows; row++)
        {
            Sift(row, chunk * ChunkSites, lower[row][..(panels * Panels.Width)]);
        }
    }

    /// <param name="bounds">Of the distances to consecutive sites, less the query's squared length.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sift(int row, int firstSite, Span<float> bounds)
    {
        var offset = (1 - Sketcher.Slack) * norms[row];
        var least = Rows.Least(bounds);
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
        if (site < sites.Indices.Length)
        {
            var (distance, index) = (SquaredDistance.Between(queries[row], sites.Padded[site]), sites.Indices[site]);
            if (distance < best[row] || (distance == best[row] && index < Found[row]))
            {
                (best[row], Found[row]) = (distance, index);
            }
        }
    }
}
