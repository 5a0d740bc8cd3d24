namespace TexCluster.Synthesis.Coherent.Grid;

/// <summary>The state of the synthesis: for each point of a region, where its cell lies in the exemplar.</summary>
/// <param name="Positions">Row by row, each packed by <see cref="Position"/>.</param>
internal sealed record PositionField(Region Region, int[] Positions)
{
    public static PositionField Allocate(Region region) =>
        new(region, GC.AllocateUninitializedArray<int>(region.Count));

    /// <summary>Copies a region out of fields that between them cover it, in this period or any other.</summary>
    public static PositionField Gather(IReadOnlyList<PositionField> parts, PointGrid grid, Region region)
    {
        if (parts is [var only] && only.Region == region)
        {
            return only;
        }

        var gathered = Allocate(region);
        foreach (var part in parts)
        {
            var columns = SharedRuns(grid.X, part.Region.Columns, region.Columns);
            foreach (var rows in SharedRuns(grid.Y, part.Region.Rows, region.Rows))
            {
                for (var row = 0; row < rows.Count; row++)
                {
                    foreach (var run in columns)
                    {
                        var source = part.Row(rows.From + row).Slice(run.From, run.Count);
                        source.CopyTo(gathered.Row(rows.To + row)[run.To..]);
                    }
                }
            }
        }

        return gathered;
    }

    /// <param name="row">Counted from the region's first.</param>
    public Span<int> Row(int row) => Positions.AsSpan(row * Region.Columns.Count, Region.Columns.Count);

    /// <summary>The stretches of the target that the source holds, as indices into each.</summary>
    public static List<(int From, int To, int Count)> SharedRuns(GridAxis axis, PointRange source, PointRange target)
    {
        var runs = new List<(int From, int To, int Count)>();
        var length = Math.Min(source.Count, axis.Count);
        for (var start = -axis.Wrap(target.First - source.First); start < target.Count; start += axis.Count)
        {
            var to = Math.Max(start, 0);
            var count = Math.Min(start + length, target.Count) - to;
            if (count > 0)
            {
                runs.Add((to - start, to, count));
            }
        }

        return runs;
    }
}
