using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Rendering;

/// <summary>Tiles of one continuous texture. Tile 1001 + u + 10v lies u to the right and v up.</summary>
internal sealed record UdimTiles(int[] Numbers)
{
    public const int First = 1001, Last = 9999;

    private const int Columns = 10, Rows = ((Last - First) / Columns) + 1;

    /// <summary>All of UDIM space, so that a tile is the same whichever others are drawn with it.</summary>
    public static Size Space => new(Columns, Rows);

    /// <summary>The tiles from 1001 to the furthest of these.</summary>
    public Size Extent =>
        new(Numbers.Max(tile => (tile - First) % Columns) + 1, ((Numbers.Max() - First) / Columns) + 1);

    /// <summary>Puts the number in place of the token, or else before the extension.</summary>
    public static string NameOf(string path, int tile) => path.Contains(JobPath.UdimToken, StringComparison.Ordinal)
        ? path.Replace(JobPath.UdimToken, $"{tile}", StringComparison.Ordinal)
        : Path.ChangeExtension(path, $"{tile}{Path.GetExtension(path)}");

    /// <param name="grid">The tiles across and down the canvas.</param>
    public static Window WindowOf(int tile, Size size, Size grid) => new(
        (tile - First) % Columns * size.Width,
        (grid.Height - 1 - ((tile - First) / Columns)) * size.Height,
        size.Width,
        size.Height);
}
