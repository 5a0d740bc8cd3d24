using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Rendering;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Showing;

/// <summary>
/// Colours each placed element from its place alone, so any window agrees with any other. The canvas is cut into cells
/// that hold one middle at most, and the cells near each other take different points of a coarse colour cube, in a
/// random order. A little is added at random, so that far elements differ too.
/// </summary>
internal sealed class IdColours
{
    /// <summary>The cube's points repeat after so many cells.</summary>
    private const int Columns = 15, Rows = 14;

    /// <summary>Two points then differ by at least 33 in some channel, whatever is added.</summary>
    private const int Levels = 6, Step = 48, Jitter = 16;

    private readonly Size period;
    private readonly Rng rng;
    private readonly long across, down;
    private readonly int[] points;

    public IdColours(Size cell, Canvas canvas)
    {
        (period, rng) = (canvas.Period, canvas.Rng.For("ids"));
        across = Columns * (((period.Width - 1L) / (Columns * cell.Width)) + 1);
        down = Rows * (((period.Height - 1L) / (Rows * cell.Height)) + 1);
        points = [.. Enumerable.Range(0, Levels * Levels * Levels).OrderBy(point => rng.For("order").Bits(point))];
    }

    public static PixelFormat Format => new(3, SampleType.UInt8);

    /// <summary>Half the least element, unless the largest would then span half of a repeat.</summary>
    public static Size CellFor(Size[] sizes)
    {
        return new Size(Side(size => size.Width), Side(size => size.Height));

        int Side(Func<Size, int> of) => Math.Max(1, Math.Max(sizes.Min(of) / 2, sizes.Max(of) * 2 / (Rows - 1)));
    }

    public (byte Red, byte Green, byte Blue) Of(Owner owner)
    {
        var (column, row) = (owner.X * across / period.Width % Columns, owner.Y * down / period.Height % Rows);
        var (point, own) = (points[(row * Columns) + column], rng.For(owner.X).For(owner.Y));
        return (Channel(point, 0), Channel(point / Levels, 1), Channel(point / (Levels * Levels), 2));

        byte Channel(int level, int number) => (byte)((level % Levels * Step) + own.Below(number, Jitter));
    }
}
