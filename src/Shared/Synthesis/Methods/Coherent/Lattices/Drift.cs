namespace TexCluster.Synthesis.Methods.Coherent.Lattices;

/// <summary>What is added to the phases of a lattice's waves, in the middle of each block of the exemplar.</summary>
/// <param name="Block">A block's side in pixels.</param>
/// <param name="Phases">Row by row, in cycles.</param>
internal sealed record Drift(int Block, int Columns, Pair[] Phases)
{
    public int Rows => Phases.Length / Columns;

    /// <summary>Bilinear between the middles, and constant beyond them.</summary>
    public Pair At(Pair point)
    {
        var x = Math.Clamp((point.X / Block) - 0.5, 0, Columns - 1);
        var y = Math.Clamp((point.Y / Block) - 0.5, 0, Rows - 1);
        var (left, top) = ((int)x, (int)y);
        var (right, bottom) = (Math.Min(left + 1, Columns - 1), Math.Min(top + 1, Rows - 1));
        var upper = Between(Phases[(top * Columns) + left], Phases[(top * Columns) + right], x - left);
        var lower = Between(Phases[(bottom * Columns) + left], Phases[(bottom * Columns) + right], x - left);
        return Between(upper, lower, y - top);
    }

    private static Pair Between(Pair from, Pair to, double share) => from + ((to - from) * share);
}
