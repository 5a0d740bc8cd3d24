using System.Runtime.CompilerServices;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Packing;

/// <summary>One axis of the grid on which stones are packed. A typical stone spans about ten of its cells.</summary>
/// <param name="SampleCells">How many cells the exemplar has.</param>
/// <param name="Step">A cell's side in the exemplar, in pixels.</param>
/// <param name="Cells">How many the canvas's period has.</param>
/// <param name="Extent">The most cells that a stone spans.</param>
internal readonly record struct PackAxis(int SampleCells, double Step, int Period, int Cells, int Extent)
{
    public const int StoneCells = 10;

    /// <summary>With its ring, such a stone fills half of a 64-bit row.</summary>
    public const int MaxExtent = 28;

    /// <summary>Enough stones that few lie on its borders, and few enough to pack for one window.</summary>
    private const int BlockCells = 20 * StoneCells;

    /// <summary>A cell's side on the canvas.</summary>
    public double CanvasStep => (double)Period / Cells;

    public double Stretch => CanvasStep / Step;

    /// <summary>With one block, the axis has no borders and is packed as a ring.</summary>
    public int Blocks => Math.Max(1, Cells / BlockCells);

    /// <param name="typical">A typical stone's span in pixels.</param>
    /// <param name="most">The largest one's.</param>
    /// <param name="strain">How much further a step goes in the exemplar than on the canvas.</param>
    public static PackAxis Of(int sample, double typical, double most, int period, double strain)
    {
        var count = Math.Max(1, (int)(sample / Math.Max(typical / StoneCells, most / (MaxExtent - 2))));
        var step = (double)sample / count;
        return new PackAxis(
            count, step, period, (int)Math.Clamp(Math.Round(period * (1 + strain) / step), 1, period),
            (int)(most / step) + 2);
    }

    /// <summary>The cell on the border before a block. Blocks are numbered on past both ends.</summary>
    public int BorderOf(long block) => (int)Math.Floor((double)(block * Cells) / Blocks);

    public long BlockAt(long pixel) => (long)Math.Floor(pixel / CanvasStep * Blocks / Cells);

    /// <summary>The shortest way between two cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Apart(int gap)
    {
        while (Cells < 2 * BlockCells && (2 * gap > Cells || 2 * gap <= -Cells))
        {
            gap += gap > 0 ? -Cells : Cells;
        }

        return gap;
    }
}
