using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Editing.Filling.Matching;

/// <summary>The features of what may be copied, a node's worth at a time.</summary>
internal sealed class SourceFeatures
{
    private readonly uint[] values;
    private readonly bool[] unusable;
    private readonly int shift;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SourceFeatures(FeaturePlane features, int step)
    {
        (values, Size, Step, shift) = (features.Values, features.Size, step, int.Log2(step));
        Cells = new Size(Size.Width >> shift, Size.Height >> shift);
        unusable = new bool[Cells.Area];
        for (var y = 0; y < Cells.Height * step; y++)
        {
            var row = values.AsSpan(y * Size.Width, Cells.Width * step);
            var last = row.LastIndexOf(FeaturePlane.Missing);
            for (var x = row.IndexOf(FeaturePlane.Missing); x >= 0 && x <= last; x++)
            {
                unusable[CellOf(x, y)] |= row[x] == FeaturePlane.Missing;
            }
        }

        CleanCells = unusable.AsSpan().Count(false);
    }

    public Size Size { get; }

    public int Step { get; }

    public Size Cells { get; }

    public int CleanCells { get; }

    /// <summary>The features at a pixel, or missing unless the whole node that starts there may be copied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint NodeAt(int x, int y)
    {
        var (right, bottom) = (x + Step - 1, y + Step - 1);
        var usable = (x | y) >= 0 && right >> shift < Cells.Width && bottom >> shift < Cells.Height
            && (shift == 0 || !(unusable[CellOf(x, y)] || unusable[CellOf(right, y)]
                || unusable[CellOf(x, bottom)] || unusable[CellOf(right, bottom)]));
        return usable ? values[(y * Size.Width) + x] : FeaturePlane.Missing;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint PixelAt(int x, int y) =>
        (uint)x < (uint)Size.Width && (uint)y < (uint)Size.Height ? values[(y * Size.Width) + x] : FeaturePlane.Missing;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CellOf(int x, int y) => ((y >> shift) * Cells.Width) + (x >> shift);

    /// <summary>The top left pixel of the first clean cell at or after a given one, going round.</summary>
    public (int X, int Y) CleanCellFrom(int cell)
    {
        var found = Array.IndexOf(unusable, false, cell) is >= 0 and var later ? later : Array.IndexOf(unusable, false);
        return (found % Cells.Width * Step, found / Cells.Width * Step);
    }
}
