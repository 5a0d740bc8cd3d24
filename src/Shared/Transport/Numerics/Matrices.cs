namespace TexCluster.Transport.Numerics;

/// <summary>Small dense matrices of doubles, row by row.</summary>
internal static class Matrices
{
    public static int SideOf(double[] square) => (int)Math.Round(Math.Sqrt(square.Length));

    public static Span<double> Row(this double[] matrix, int row, int columns) => matrix.AsSpan(row * columns, columns);

    public static double[] Identity(int side)
    {
        var identity = new double[side * side];
        for (var i = 0; i < side; i++)
        {
            identity[(i * side) + i] = 1;
        }

        return identity;
    }

    public static double Trace(double[] square)
    {
        var (side, trace) = (SideOf(square), 0.0);
        for (var i = 0; i < side; i++)
        {
            trace += square[(i * side) + i];
        }

        return trace;
    }

    /// <summary>A B, where B has so many columns. Zeros in A cost nothing.</summary>
    public static double[] Product(double[] a, double[] b, int columns)
    {
        var inner = b.Length / columns;
        var rows = inner == 0 ? 0 : a.Length / inner;
        var product = new double[rows * columns];
        for (var i = 0; i < rows; i++)
        {
            for (var k = 0; k < inner; k++)
            {
                if (a[(i * inner) + k] is not 0 and var scale)
                {
                    Rows.AddScaled(product.Row(i, columns), b.Row(k, columns), scale);
                }
            }
        }

        return product;
    }

    /// <summary>F S Fᵀ, for a symmetric S.</summary>
    public static double[] Congruence(double[] factor, double[] symmetric)
    {
        var columns = SideOf(symmetric);
        var rows = factor.Length / columns;
        var half = Product(factor, symmetric, columns);
        var result = new double[rows * rows];
        for (var i = 0; i < rows; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                result[(i * rows) + j] = result[(j * rows) + i] =
                    Rows.Dot(half.Row(i, columns), factor.Row(j, columns));
            }
        }

        return result;
    }

    /// <summary>Σ w_k r_k r_kᵀ over the rows r_k of a matrix.</summary>
    public static double[] SumOfSquares(double[] matrix, double[] weights, int columns)
    {
        var sum = new double[columns * columns];
        for (var i = 0; i < columns; i++)
        {
            var lower = sum.Row(i, columns)[..(i + 1)];
            for (var k = 0; k < weights.Length; k++)
            {
                var row = matrix.Row(k, columns);
                Rows.AddScaled(lower, row[..(i + 1)], weights[k] * row[i]);
            }

            for (var j = 0; j < i; j++)
            {
                sum[(j * columns) + i] = lower[j];
            }
        }

        return sum;
    }
}
