using System.Numerics;
using System.Runtime.CompilerServices;
using FftFlat;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Spectra;

/// <summary>
/// The discrete Fourier transform, in place, of a grid stored row by row. Its sides are powers of two. An instance
/// serves one thread at a time.
/// </summary>
internal sealed class Fourier2D(Size size)
{
    /// <summary>Columns are moved this many at a time, so that whole cache lines are used.</summary>
    private const int ColumnBatch = 8;

    private readonly FastFourierTransform alongRows = new(size.Width);
    private readonly FastFourierTransform alongColumns = new(size.Height);
    private readonly Complex[] columns = new Complex[ColumnBatch * size.Height];

    private delegate void LineTransform(Span<Complex> line);

    public Size Size => size;

    /// <summary>The smallest transform that holds a grid of the given size.</summary>
    public static Fourier2D Covering(int width, int height) => new(new Size(PowerOfTwo(width), PowerOfTwo(height)));

    /// <summary>X(u, v) = Σ x(m, n) exp(−2πi (um / width + vn / height)).</summary>
    public void Forward(Span<Complex> grid) => Transform(grid, alongRows.Forward, alongColumns.Forward);

    /// <summary>Undoes <see cref="Forward"/>, the division by the area included.</summary>
    public void Inverse(Span<Complex> grid) => Transform(grid, alongRows.Inverse, alongColumns.Inverse);

    private static int PowerOfTwo(int least) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(least, 2));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transform(Span<Complex> grid, LineTransform row, LineTransform column)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(grid.Length, size.Area, nameof(grid));
        var (width, height) = size;
        for (var y = 0; y < height; y++)
        {
            row(grid.Slice(y * width, width));
        }

        var batch = Math.Min(ColumnBatch, width);
        for (var left = 0; left < width; left += batch)
        {
            Transpose(grid[left..], width, columns, height, new Size(batch, height));
            for (var x = 0; x < batch; x++)
            {
                column(columns.AsSpan(x * height, height));
            }

            Transpose(columns, height, grid[left..], width, new Size(height, batch));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(Span<Complex> from, int fromStride, Span<Complex> to, int toStride, Size extent)
    {
        for (var y = 0; y < extent.Height; y++)
        {
            var line = from.Slice(y * fromStride, extent.Width);
            for (var x = 0; x < line.Length; x++)
            {
                to[(x * toStride) + y] = line[x];
            }
        }
    }
}
