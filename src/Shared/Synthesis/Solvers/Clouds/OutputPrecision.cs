using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>Chooses between float32 and float64 for moved points.</summary>
internal static class OutputPrecision
{
    /// <summary>Rounding may change the result by this share of what it tells.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>
    /// The points as floats, unless that would blur a column, or the moves of a source that was finer than floats.
    /// </summary>
    public static PrecisePoints Narrow(PrecisePoints moved, PrecisePoints source)
    {
        if (moved.Exact is not { } exact)
        {
            return moved;
        }

        var errors = new double[moved.Dimension];
        var move = 0.0;
        for (var at = 0; at < exact.Length; at++)
        {
            ref var error = ref errors[at % errors.Length];
            error = Math.Max(error, Math.Abs(exact[at] - moved.Rounded.Values[at]));
            move += Math.Abs(exact[at] - source.ValueAt(at)) / moved.Count;
        }

        // A constant column is measured against the other columns.
        var spread = ColumnSpread.Of(moved);
        var whole = spread.Total;
        var keepsColumns = spread.Deviations.Zip(errors)
            .All(column => column.Second <= Tolerance * (column.First > 0 ? column.First : whole));
        return keepsColumns && (source.Exact is null || errors.Max() <= Tolerance * move) ? moved.Rounded : moved;
    }
}
