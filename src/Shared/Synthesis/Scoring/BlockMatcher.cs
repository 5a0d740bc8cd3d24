using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Spectra;

namespace TexCluster.Synthesis.Scoring;

/// <summary>Normalized cross-correlation, in grey, of square blocks with each window of a tile (Lewis 1995).</summary>
internal sealed class BlockMatcher
{
    public const int Side = 48;

    /// <summary>A sum of squared levels under which a block is flat to within rounding, and matches nothing.</summary>
    private const double FlatEnergy = 1e-4;

    private readonly Fourier2D fourier;
    private readonly Complex[] spectrum;
    private readonly Complex[] grid;

    /// <summary>For each corner in the grid, one over its window's norm; zero where no whole window starts.</summary>
    private readonly double[] inverseNorms;

    public BlockMatcher(Levels tile)
    {
        fourier = Fourier2D.Covering(tile.Width, tile.Height);
        grid = new Complex[fourier.Size.Area];
        var grey = tile.CentredGrey();

        Place(grey, new double[grey.Length], tile.Width);
        fourier.Forward(grid);
        spectrum = [.. grid];
        inverseNorms = InverseNorms(grey, tile.Width, tile.Height);
    }

    /// <summary>Each block's highest correlation with any window, or 0 if none is positive.</summary>
    public double[] BestCorrelations(IEnumerable<Levels> blocks) =>
        [.. blocks.Select(UnitGrey).Chunk(2).SelectMany(pair => Peaks(pair[0], pair[^1])[..pair.Length])];

    private static double[] UnitGrey(Levels block)
    {
        var grey = block.CentredGrey();
        var scale = InverseNorm(grey.Sum(value => value * value));
        return Array.ConvertAll(grey, value => value * scale);
    }

    private static double InverseNorm(double energy) => energy > FlatEnergy ? 1 / Math.Sqrt(energy) : 0;

    /// <summary>A summed-area table of the values and their squares, with a row and a column of zeros first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[,] Sums, double[,] Squares) Integrate(double[] grey, int width, int height)
    {
        var sums = new double[height + 1, width + 1];
        var squares = new double[height + 1, width + 1];
        for (var y = 0; y < height; y++)
        {
            var (rowSum, rowSquares) = (0.0, 0.0);
            for (var x = 0; x < width; x++)
            {
                var value = grey[(y * width) + x];
                rowSum += value;
                rowSquares += value * value;
                sums[y + 1, x + 1] = sums[y, x + 1] + rowSum;
                squares[y + 1, x + 1] = squares[y, x + 1] + rowSquares;
            }
        }

        return (sums, squares);
    }

    private static double Box(double[,] table, int x, int y) =>
        table[y + Side, x + Side] - table[y + Side, x] - table[y, x + Side] + table[y, x];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] InverseNorms(double[] grey, int width, int height)
    {
        var (sums, squares) = Integrate(grey, width, height);
        var norms = new double[grid.Length];
        for (var y = 0; y + Side <= height; y++)
        {
            for (var x = 0; x + Side <= width; x++)
            {
                var sum = Box(sums, x, y);
                norms[(y * fourier.Size.Width) + x] = InverseNorm(Box(squares, x, y) - (sum * sum / (Side * Side)));
            }
        }

        return norms;
    }

    /// <summary>Two blocks share a transform: correlating with a + ib gives (tile ⋆ a) − i (tile ⋆ b).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Peaks(double[] a, double[] b)
    {
        Place(a, b, Side);
        fourier.Forward(grid);
        for (var i = 0; i < grid.Length; i++)
        {
            grid[i] = spectrum[i] * Complex.Conjugate(grid[i]);
        }

        fourier.Inverse(grid);
        var (peakA, peakB) = (0.0, 0.0);
        for (var i = 0; i < grid.Length; i++)
        {
            peakA = double.MaxNative(peakA, grid[i].Real * inverseNorms[i]);
            peakB = double.MaxNative(peakB, -grid[i].Imaginary * inverseNorms[i]);
        }

        return [peakA, peakB];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(double[] real, double[] imaginary, int width)
    {
        Array.Clear(grid);
        for (var i = 0; i < real.Length; i++)
        {
            grid[(i / width * fourier.Size.Width) + (i % width)] = new Complex(real[i], imaginary[i]);
        }
    }
}
