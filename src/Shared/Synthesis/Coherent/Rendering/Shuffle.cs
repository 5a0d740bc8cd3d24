using System.Runtime.CompilerServices;
using TexCluster.Synthesis.Coherent.Grid;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Coherent.Rendering;

/// <summary>
/// The start of the coarsest level: small pieces of the exemplar, dealt like a shuffled deck. Every 8×8 pieces of the
/// output take one from each of 8×8 parts of the exemplar, so that even a small output gets its share of everything.
/// </summary>
internal static class Shuffle
{
    /// <summary>The side of a piece, in points.</summary>
    private const int Piece = 2;

    /// <summary>The side of a deck, in pieces.</summary>
    private const int Deck = 8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PositionField Deal(PatchTable table, PointGrid grid, Region region, Rng rng)
    {
        var field = PositionField.Allocate(region);
        for (var j = 0; j < region.Rows.Count; j++)
        {
            var (pieceY, down) = Math.DivRem(grid.Y.Wrap(region.Rows.First + j), Piece);
            var deckRow = rng.For(pieceY / Deck);
            var row = field.Row(j);
            for (var i = 0; i < row.Length; i++)
            {
                var (pieceX, across) = Math.DivRem(grid.X.Wrap(region.Columns.First + i), Piece);
                var deck = deckRow.For(pieceX / Deck);
                var (partX, partY) = Permute(pieceX % Deck, pieceY % Deck, deck);
                var jitter = deck.For((partY * Deck) + partX);
                var x = Place(table.Usable.Width, table.Stride, partX, jitter.Below(0, 256));
                var y = Place(table.Usable.Height, table.Stride, partY, jitter.Below(1, 256));
                row[i] = table.Clamp(
                    table.Margin + x + (across * table.Stride), table.Margin + y + (down * table.Stride));
            }
        }

        return field;
    }

    /// <summary>A Feistel network: a random permutation of the deck that can be evaluated one card at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int X, int Y) Permute(int x, int y, Rng deck)
    {
        for (var round = 0; round < 4; round++)
        {
            (x, y) = (y, (x + deck.Below(~((round * Deck) + y), Deck)) % Deck);
        }

        return (x, y);
    }

    /// <summary>
    /// Where along one axis a piece starts, <paramref name="jitter"/> 256ths of the way through its part.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Place(int usable, int stride, int part, int jitter) =>
        ((part * 256) + jitter) * Math.Max(1, usable - ((Piece - 1) * stride)) / (Deck * 256);
}
