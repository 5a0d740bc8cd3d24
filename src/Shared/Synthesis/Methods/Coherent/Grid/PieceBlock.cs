using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Grid;

/// <summary>
/// A rectangle of the canvas, solved: where each piece comes from, and where it is cut. The pieces of a row are cut
/// from each other, and then whole rows are.
/// </summary>
/// <param name="Sources">Row by row, the place that each piece's first pixel is copied from.</param>
/// <param name="Upright">
/// For each piece but a row's first, how far its left cut lies from its edge, on each line that its row may reach.
/// </param>
/// <param name="Level">For each row but the first, how far its upper cut lies from its edge, in each column.</param>
internal sealed record PieceBlock(BlockAxis X, BlockAxis Y, Place[] Sources, short[][] Upright, short[][] Level)
{
    public Window Area => new(X.Start, Y.Start, X.End - X.Start, Y.End - Y.Start);

    /// <summary>The place in the exemplar that a piece would put at a pixel of the canvas.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Place SourceOf(int column, int row, int x, int y)
    {
        var source = Sources[(row * X.Pieces) + column];
        return new Place(source.X + (x - X.Edges[column]), source.Y + (y - Y.Edges[row]));
    }

    /// <summary>The first pixel of a piece on one line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CutBefore(int column, int row, int y)
    {
        var cut = Upright[(row * X.Pieces) + column];
        return X.Edges[column] + cut[Math.Max(0, Math.Min(y - Y.Edges[row] + Y.Reach(row), cut.Length - 1))];
    }

    /// <summary>The first line of a row in one column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CutAbove(int row, int x) => Y.Edges[row] + Level[row][x - X.Start];

    /// <summary>Copies what one row of pieces has on a line, from a pixel rightwards, without fading.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyLine(Image exemplar, int row, int x, int y, Span<byte> target)
    {
        var bytes = exemplar.Format.BytesPerPixel;
        var end = x + (target.Length / bytes);
        for (var column = 0; x < end; column++)
        {
            var next = column + 1 < X.Pieces ? Math.Min(end, CutBefore(column + 1, row, y)) : end;
            if (next > x)
            {
                var source = SourceOf(column, row, x, y);
                Mirrored.Copy(exemplar, source.X, source.Y, target[..((next - x) * bytes)]);
                target = target[((next - x) * bytes)..];
                x = next;
            }
        }
    }
}
