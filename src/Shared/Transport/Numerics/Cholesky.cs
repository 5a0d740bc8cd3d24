using System.Runtime.CompilerServices;

namespace TexCluster.Transport.Numerics;

/// <summary>Triangular factors of symmetric matrices.</summary>
internal static class Cholesky
{
    /// <summary>A pivot that has lost all but this share of its diagonal entry is rounding error.</summary>
    private const double LeastPivot = 1e-13;

    /// <summary>The lower triangular L with L Lᵀ = S + ridge × I, or null if that is not positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[]? Factor(double[] symmetric, double ridge)
    {
        var side = Matrices.SideOf(symmetric);
        var factor = new double[symmetric.Length];
        for (var i = 0; i < side; i++)
        {
            var row = factor.AsSpan(i * side, i + 1);
            for (var j = 0; j <= i; j++)
            {
                var earlier = factor.AsSpan(j * side, j + 1);
                var rest = symmetric[(i * side) + j];
                for (var k = 0; k < j; k++)
                {
                    rest -= row[k] * earlier[k];
                }

                row[j] = j < i ? rest / earlier[j] : Math.Sqrt(rest + ridge);
            }

            if (!(row[i] > 0))
            {
                return null;
            }
        }

        return factor;
    }

    /// <summary>
    /// The lower triangular W = L⁻¹, where L Lᵀ = S + ridge × I. It is null if that is not positive definite.
    /// </summary>
    public static double[]? InverseFactor(double[] symmetric, double ridge)
    {
        var side = Matrices.SideOf(symmetric);
        var inverse = new double[symmetric.Length];
        var lower = new double[side];
        for (var i = 0; i < side; i++)
        {
            // Row i of L is W s, for the first i entries s of row i of S.
            var given = symmetric.Row(i, side);
            for (var j = 0; j < i; j++)
            {
                lower[j] = Rows.Dot(inverse.Row(j, side)[..(j + 1)], given);
            }

            var pivot = given[i] + ridge - Rows.Dot(lower.AsSpan(0, i), lower);
            if (!(pivot > LeastPivot * Math.Abs(given[i])))
            {
                return null;
            }

            var row = inverse.Row(i, side);
            row[i] = 1 / Math.Sqrt(pivot);
            for (var j = 0; j < i; j++)
            {
                Rows.AddScaled(row, inverse.Row(j, side)[..(j + 1)], -lower[j] * row[i]);
            }
        }

        return inverse;
    }

    /// <summary>An F with Fᵀ F = S and as many rows as the semi-definite S has rank, by diagonal pivoting.</summary>
    public static double[] Root(double[] symmetric)
    {
        var side = Matrices.SideOf(symmetric);
        var root = new double[symmetric.Length];
        var left = new double[side];
        for (var i = 0; i < side; i++)
        {
            left[i] = symmetric[(i * side) + i];
        }

        var rank = 0;
        for (; Pivot(left, symmetric) is >= 0 and var pivot; rank++)
        {
            var row = root.Row(rank, side);
            symmetric.Row(pivot, side).CopyTo(row);
            for (var k = 0; k < rank; k++)
            {
                Rows.AddScaled(row, root.Row(k, side), -root[(k * side) + pivot]);
            }

            var scale = 1 / Math.Sqrt(left[pivot]);
            for (var i = 0; i < side; i++)
            {
                row[i] = left[i] > 0 ? row[i] * scale : 0;
                left[i] -= row[i] * row[i];
            }

            left[pivot] = 0;
        }

        return rank == side ? root : root[..(rank * side)];
    }

    /// <summary>The coordinate with the most variance left, or −1 if none has any.</summary>
    private static int Pivot(double[] left, double[] symmetric)
    {
        var best = -1;
        for (var i = 0; i < left.Length; i++)
        {
            var real = left[i] > LeastPivot * Math.Abs(symmetric[(i * left.Length) + i]);
            best = real && (best < 0 || left[i] > left[best]) ? i : best;
        }

        return best;
    }
}
