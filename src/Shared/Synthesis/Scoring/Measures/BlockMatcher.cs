using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Scoring.Measures;

/// <summary>Normalized cross-correlation, in grey, of square blocks with each window of a tile (Lewis 1995).</summary>
internal sealed class BlockMatcher
{
    public const int Side = 48;

    /// <summary>A sum of squared levels under which a block is flat to within rounding, and matches nothing.</summary>
    private const double FlatEnergy = 1e-4;

    private readonly PaddedSpectrum spectrum;

    /// <summary>For each corner in the grid, one over its window's norm; zero where no whole window starts.</summary>
    private readonly double[] inverseNorms;

    public BlockMatcher(Levels tile)
    {
        var grey = tile.CentredGrey();
        spectrum = new PaddedSpectrum(grey, tile.Width, new Size(tile.Width, tile.Height));
        inverseNorms = InverseNorms(grey, tile.Width, tile.Height);
    }

    /// <summary>Each block's highest correlation with any window, or 0 if none is positive.</summary>
    public double[] BestCorrelations(IEnumerable<Levels> blocks) => [.. blocks.Select(UnitGrey).Select(Peak)];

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
        var norms = new double[spectrum.Size.Area];
        for (var y = 0; y + Side <= height; y++)
        {
            for (var x = 0; x + Side <= width; x++)
            {
                var sum = Box(sums, x, y);
                norms[(y * spectrum.Size.Width) + x] = InverseNorm(Box(squares, x, y) - (sum * sum / (Side * Side)));
            }
        }

        return norms;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Peak(double[] block)
    {
        var products = spectrum.Correlate(block, Side, out var unit);
        var peak = 0.0;
        for (var i = 0; i < products.Length; i++)
        {
            var match = products[i] * inverseNorms[i];
            peak = peak > match ? peak : match;
        }

        return peak * unit;
    }
}
