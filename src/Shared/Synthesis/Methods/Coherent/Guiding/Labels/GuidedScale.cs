namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Labels;

/// <summary>How large pieces may be, and whether a lattice can be kept, under a pair of maps.</summary>
internal static class GuidedScale
{
    /// <summary>
    /// Pieces are half their usual side, to follow the borders. They are down to a quarter of that where thin regions
    /// are wanted, or where a label is wanted over a wider area than it has, so that they fit in it with room to vary.
    /// </summary>
    public static Refit Fit(CoherentModel usual, float[] emphasis, LabelMap from, LabelMap to, bool isRamp)
    {
        // The steps of a ramp are all thin, and a piece may span several.
        var half = usual.PieceSide / 2;
        var room = isRamp ? int.MaxValue : from.Widths()
            .Zip(to.Widths(), (had, wanted) => wanted > Math.Max(had, half / 2) ? had : int.MaxValue).Min();
        var side = isRamp ? half * 2 / 3 : (int)Math.Clamp(Math.Min(room / 1.5, to.Thinnest()), half / 4, half);

        // A region without a piece's room at every phase would lose pieces to its neighbours.
        var cell = usual.Lattice?.Waves.Dual ?? default;
        var across = cell.IsCourses ? cell.First.Length : Math.Sqrt(Math.Abs(cell.First.Cross(cell.Second)));
        var keepsLattice = room >= side + across;
        return new Refit(new(keepsLattice ? usual : usual with { Lattice = null }), emphasis, side, usual.Rules);
    }
}
