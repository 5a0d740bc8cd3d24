using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Editing.Recolouring;

/// <summary>
/// The faint, small-scale part of an image: noise, JPEG blocks and the steps of quantization. It is what a guided
/// filter (He, Sun and Tang) removes with the image as its own guide: k·(u − mean), where k falls from 1 to 0 as the
/// local variance grows. Brightness and two colour differences are filtered apart, on a lattice of cells.
/// </summary>
internal sealed class Grain
{
    /// <summary>In pixels. Means are over 3×3 cells, which is wider than a JPEG's 16-pixel blocks of colour.</summary>
    public const int Cell = 8;

    /// <summary>
    /// The rows that a pixel's grain depends on: a cell for each of two means, and one to interpolate.
    /// </summary>
    public const int Reach = 3 * Cell;

    /// <summary>At a local deviation of 10 levels of 255, half of the variation is grain.</summary>
    private const float HalfVariance = 100f / (255 * 255);

    private readonly int columns;
    private readonly int rows;

    /// <summary>For each cell, k and k·mean.</summary>
    private readonly Vector4[] gains, offsets;

    public Grain(Image image)
    {
        (columns, rows) = ((image.Width + Cell - 1) / Cell, (image.Height + Cell - 1) / Cell);
        var (sums, squares) = (new Vector4[columns * rows], new Vector4[columns * rows]);
        AddMoments(image, sums, squares);
        (sums, squares) = (Average(sums), Average(squares));

        (gains, offsets) = (new Vector4[sums.Length], new Vector4[sums.Length]);
        for (var cell = 0; cell < sums.Length; cell++)
        {
            if (sums[cell].W is > 0 and var alpha)
            {
                var mean = sums[cell] / alpha;
                var variance = ((squares[cell] / alpha) - (mean * mean)) / HalfVariance;
                gains[cell] = Vector4.One / (Vector4.One + (variance * variance));
                offsets[cell] = gains[cell] * mean;
            }
        }

        (gains, offsets) = (Average(gains), Average(offsets));
    }

    /// <summary>Finds the grain of one row's pixels, in RGB.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(int y, ReadOnlySpan<Vector4> pixels, Span<Vector4> grain)
    {
        var (above, below, down) = Neighbours(y, rows);
        (above, below) = (above * columns, below * columns);
        for (var x = 0; x < pixels.Length; x++)
        {
            var (left, right, across) = Neighbours(x, columns);
            var gain = ColourTable.Between(
                ColourTable.Between(gains[above + left], gains[above + right], across),
                ColourTable.Between(gains[below + left], gains[below + right], across),
                down);
            var offset = ColourTable.Between(
                ColourTable.Between(offsets[above + left], offsets[above + right], across),
                ColourTable.Between(offsets[below + left], offsets[below + right], across),
                down);
            grain[x] = ToRgb((gain * ToOpponent(pixels[x])) - offset);
        }
    }

    /// <summary>The cells whose centres lie on either side of a pixel, and its place between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Before, int After, float Fraction) Neighbours(int pixel, int cells)
    {
        var (after, rest) = Math.DivRem((uint)pixel + (Cell / 2), Cell);
        return (Math.Max((int)after - 1, 0), Math.Min((int)after, cells - 1), ((int)rest + 0.5f) / Cell);
    }

    /// <summary>Brightness, red against blue, green against both, and a 1 that counts the pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 ToOpponent(Vector4 rgb) =>
        (new Vector4(0.25f, 0.5f, -0.25f, 0) * rgb.X) + (new Vector4(0.5f, 0, 0.5f, 0) * rgb.Y)
        + (new Vector4(0.25f, -0.5f, -0.25f, 0) * rgb.Z) + Vector4.UnitW;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 ToRgb(Vector4 opponent) =>
        (new Vector4(1, 1, 1, 0) * opponent.X) + (new Vector4(1, 0, -1, 0) * opponent.Y)
        + (new Vector4(-1, 1, -1, 0) * opponent.Z);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMoments(Image image, Vector4[] sums, Vector4[] squares)
    {
        var (reader, pixels) = (new ColourRows(image), new Vector4[image.Width]);
        for (var y = 0; y < image.Height; y++)
        {
            reader.Read(y, pixels);
            for (var x = 0; x < pixels.Length; x++)
            {
                var (cell, colour) = ((y / Cell * columns) + (x / Cell), ToOpponent(pixels[x]));
                var weighted = colour * pixels[x].W;
                sums[cell] += weighted;
                squares[cell] += weighted * colour;
            }
        }
    }

    /// <summary>The mean of the 3×3 cells around each, with the border repeated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector4[] Average(Vector4[] cells)
    {
        var means = new Vector4[cells.Length];
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var (row, column) = Math.DivRem(cell, columns);
            var (left, right, sum) = (Math.Max(column - 1, 0), Math.Min(column + 1, columns - 1), Vector4.Zero);
            for (var other = row - 1; other <= row + 1; other++)
            {
                var start = Math.Clamp(other, 0, rows - 1) * columns;
                sum += cells[start + left] + cells[start + column] + cells[start + right];
            }

            means[cell] = sum / 9;
        }

        return means;
    }
}
