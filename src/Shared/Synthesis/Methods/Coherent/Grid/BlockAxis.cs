namespace TexCluster.Synthesis.Methods.Coherent.Grid;

/// <summary>
/// One axis of a block, which reaches from the middle of its first piece to the middle of its last. It shares those two
/// with the blocks beside it. Join i lies between pieces i − 1 and i.
/// </summary>
/// <param name="First">The canvas's number for the first piece.</param>
/// <param name="Wraps">Whether the last piece is the canvas's first, one period on.</param>
/// <param name="Edges">Where each piece starts, and where the last ends.</param>
/// <param name="Rooms">For each join, the distance to the nearer of the middles beside it.</param>
internal sealed record BlockAxis(int First, bool Wraps, int[] Edges, int[] Middles, int[] Rooms)
{
    public int Pieces => Middles.Length;

    public int Start => Middles[0];

    public int End => Middles[^1];

    public int WidthOf(int piece) => Edges[piece + 1] - Edges[piece];

    /// <summary>The canvas's number for a piece, which is the same in every block that has it.</summary>
    public int NumberOf(int piece) => Wraps && piece == Pieces - 1 ? 0 : First + piece;

    /// <summary>Where a piece starts, in the period in which its middle lies inside the canvas.</summary>
    public int HomeOf(int piece) => Edges[piece] - (Wraps && piece == Pieces - 1 ? End : 0);

    /// <summary>How far a cut may stray from its join.</summary>
    public int Reach(int join) => Rooms[join] / 2;

    /// <summary>How far from its cut a join changes the tone.</summary>
    public int Ramp(int join) => Rooms[join] * 5 / 16;

    /// <summary>The join between the two middles that a pixel of the block lies between.</summary>
    public int JoinAt(int pixel)
    {
        var join = 1;
        while (Middles[join] <= pixel)
        {
            join++;
        }

        return join;
    }
}
