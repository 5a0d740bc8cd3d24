namespace TexCluster.Transport.Numerics;

/// <summary>Lloyd's iteration for k-means.</summary>
internal static class Lloyd
{
    /// <summary>Moves the centres until no point changes its cell, and returns them.</summary>
    public static Points Refine(Points points, Points centres, int maxIterations, CancellationToken cancellation)
    {
        var previous = Array.Empty<int>();
        for (var iteration = 0; iteration < maxIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            var cells = Assign(points, centres);
            if (cells.AsSpan().SequenceEqual(previous))
            {
                break;
            }

            MoveToMeans(points, cells, centres);
            previous = cells;
        }

        return centres;
    }

    /// <summary>
    /// Each point's nearest centre. All is measured from the first, so that an offset costs no digits.
    /// </summary>
    public static int[] Assign(Points points, Points centres)
    {
        const int BatchPoints = 8 * Gemm.TileRows;
        var (dimension, cells) = (points.Dimension, new int[points.Count]);
        var distances = Panels.OfDistances(centres.About(centres[0]));
        var batch = Points.Allocate(BatchPoints, dimension);
        for (var top = 0; top < cells.Length; top += BatchPoints)
        {
            var rows = Math.Min(BatchPoints, cells.Length - top);
            for (var i = 0; i < rows; i++)
            {
                Rows.Centre(points[top + i], centres[0], 1, batch[i]);
            }

            Gemm.ArgMin(batch.Range(0, rows), distances, cells.AsSpan(top));
        }

        return cells;
    }

    private static void MoveToMeans(Points points, int[] cells, Points centres)
    {
        var (sums, sizes) = (Points.Allocate(centres.Count, points.Dimension), new int[centres.Count]);
        var offset = new float[points.Dimension];
        for (var i = 0; i < cells.Length; i++)
        {
            Rows.Centre(points[i], centres[cells[i]], 1, offset);
            Rows.AddScaled(sums[cells[i]], offset, 1f);
            sizes[cells[i]]++;
        }

        for (var k = 0; k < sizes.Length; k++)
        {
            Rows.AddScaled(centres[k], sums[k], 1f / Math.Max(1, sizes[k]));
        }
    }
}
