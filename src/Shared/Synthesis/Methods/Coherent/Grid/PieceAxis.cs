namespace TexCluster.Synthesis.Methods.Coherent.Grid;

/// <summary>
/// Pieces of about <paramref name="Side"/> pixels along an axis that wraps at <paramref name="Period"/>. Piece 0 has
/// its middle at pixel 0, so the wrap runs through pieces and never along a join.
/// </summary>
/// <param name="Step">Edges lie at multiples of this, where pieces are wide enough.</param>
/// <param name="BlockSide">The most pieces that a block spans.</param>
internal readonly record struct PieceAxis(int Period, int Side, int Step, int BlockSide)
{
    /// <summary>At least two, since a piece cannot be fitted to itself.</summary>
    public int Count => Period == 1 ? 1 : Math.Max(2, (Period + (Side / 2)) / Side);

    public int Blocks => (Count + BlockSide - 1) / BlockSide;

    /// <summary>The block that holds a pixel of the first period.</summary>
    public int BlockAt(int pixel)
    {
        var block = Math.Min(Blocks - 1, (int)((long)pixel * Blocks / Period) + 1);
        while (Middle(FirstOf(block)) > pixel)
        {
            block--;
        }

        return block;
    }

    public BlockAxis Block(int number)
    {
        var (first, pieces) = (FirstOf(number), FirstOf(number + 1) - FirstOf(number) + 1);
        var (edges, rooms, middles) = (new int[pieces + 1], new int[pieces + 1], new int[pieces]);
        for (var i = 0; i <= pieces; i++)
        {
            edges[i] = Edge(first + i);
            rooms[i] = Math.Min(edges[i] - Middle(first + i - 1), Middle(first + i) - edges[i]);
        }

        for (var i = 0; i < pieces; i++)
        {
            middles[i] = Middle(first + i);
        }

        return new BlockAxis(first, number == Blocks - 1, edges, middles, rooms);
    }

    private int FirstOf(int block) => (int)((long)block * Count / Blocks);

    /// <summary>The first pixel of a piece. Pieces are numbered on past both ends.</summary>
    private int Edge(int piece)
    {
        if (piece < 1 || piece > Count)
        {
            return piece < 1 ? Edge(piece + Count) - Period : Edge(piece - Count) + Period;
        }

        var exact = (int)(((((2L * piece) - 1) * Period) + Count) / (2L * Count));
        return Period / Count >= 4 * Step ? (exact + (Step / 2)) / Step * Step : exact;
    }

    private int Middle(int piece) =>
        piece % Count == 0 ? piece / Count * Period : Edge(piece) + ((Edge(piece + 1) - Edge(piece)) / 2);
}
