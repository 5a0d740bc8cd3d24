namespace TexCluster.Transport.Numerics;

/// <summary>
/// Householder tridiagonalization and implicit QR steps (Golub and Van Loan, 8.3), in operations on whole rows.
/// </summary>
internal static class SymmetricEigen
{
    /// <summary>The gap between 1 and the next double.</summary>
    public const double Precision = 2.220446049250313e-16;

    /// <summary>Two or three steps find an eigenvalue. The bound only ends the work on a matrix with NaNs.</summary>
    private const int MaxSteps = 60;

    /// <summary>The eigenvalues alone, in no order, for a fraction of the work.</summary>
    public static double[] Values(double[] matrix) => Diagonalize(matrix, null);

    public static Spectrum Decompose(double[] matrix)
    {
        var side = Matrices.SideOf(matrix);
        var basis = Matrices.Identity(side);
        var values = Diagonalize(matrix, basis);

        var spectrum = new Spectrum(new double[side], new double[matrix.Length]);
        for (var k = 0; k < side; k++)
        {
            var rank = 0;
            for (var j = 0; j < side; j++)
            {
                rank += values[j] > values[k] || (values[j] == values[k] && j < k) ? 1 : 0;
            }

            spectrum.Values[rank] = values[k];
            basis.Row(k, side).CopyTo(spectrum.Vectors.Row(rank, side));
        }

        return spectrum;
    }

    private static double[] Diagonalize(double[] matrix, double[]? basis)
    {
        var (diagonal, beside) = Tridiagonalize([.. matrix], basis);
        var negligible = 0.0;
        for (var i = 0; i < diagonal.Length; i++)
        {
            negligible = Math.Max(negligible, Precision / 4 * (Math.Abs(diagonal[i]) + Math.Abs(beside[i])));
        }

        for (var last = diagonal.Length - 1; last > 0; last--)
        {
            for (var step = 0; step < MaxSteps && Math.Abs(beside[last - 1]) > negligible; step++)
            {
                var first = last - 1;
                while (first > 0 && Math.Abs(beside[first - 1]) > negligible)
                {
                    first--;
                }

                ChaseBulge(diagonal, beside, first, last, basis);
            }
        }

        return diagonal;
    }

    /// <summary>Leaves in the basis the rows Q with Q A Qᵀ tridiagonal.</summary>
    private static (double[] Diagonal, double[] Beside) Tridiagonalize(double[] a, double[]? basis)
    {
        var side = Matrices.SideOf(a);
        var (diagonal, beside, work) = (new double[side], new double[side], new double[side]);
        for (var k = 0; k < side; k++)
        {
            diagonal[k] = a[(k * side) + k];
            var normal = a.Row(k, side)[(k + 1)..];
            var norm = Math.Sqrt(Rows.Dot(normal, normal));

            // Below this the squares have underflowed, and the column is nothing beside the matrix.
            if (norm > 1e-140)
            {
                beside[k] = -Math.CopySign(norm, normal[0]);
                normal[0] -= beside[k];
                var scale = 2 / Rows.Dot(normal, normal);
                ReflectCorner(a, side, normal, scale, work);
                ReflectRows(basis, side, normal, scale, work);
            }
        }

        return (diagonal, beside);
    }

    /// <summary>Turns the trailing corner A into H A H, where H = I − scale × v vᵀ.</summary>
    private static void ReflectCorner(double[] a, int side, ReadOnlySpan<double> normal, double scale, double[] work)
    {
        var first = side - normal.Length;
        var image = work.AsSpan(0, normal.Length);
        for (var i = 0; i < normal.Length; i++)
        {
            image[i] = scale * Rows.Dot(a.Row(first + i, side)[first..], normal);
        }

        Rows.AddScaled(image, normal, -scale / 2 * Rows.Dot(image, normal));
        for (var i = 0; i < normal.Length; i++)
        {
            var row = a.Row(first + i, side)[first..];
            Rows.AddScaled(row, image, -normal[i]);
            Rows.AddScaled(row, normal, -image[i]);
        }
    }

    private static void ReflectRows(double[]? basis, int side, ReadOnlySpan<double> normal, double scale, double[] work)
    {
        if (basis is null)
        {
            return;
        }

        var first = side - normal.Length;
        Array.Clear(work);
        for (var i = 0; i < normal.Length; i++)
        {
            Rows.AddScaled(work, basis.Row(first + i, side), normal[i]);
        }

        for (var i = 0; i < normal.Length; i++)
        {
            Rows.AddScaled(basis.Row(first + i, side), work, -scale * normal[i]);
        }
    }

    /// <summary>One QR step with Wilkinson's shift, on an unreduced block.</summary>
    private static void ChaseBulge(double[] diagonal, double[] beside, int first, int last, double[]? basis)
    {
        var (gap, square) = ((diagonal[last - 1] - diagonal[last]) / 2, beside[last - 1] * beside[last - 1]);
        var shift = diagonal[last] - (square / (gap + Math.CopySign(Math.Sqrt((gap * gap) + square), gap)));
        var (x, bulge) = (diagonal[first] - shift, beside[first]);
        for (var k = first; k < last; k++)
        {
            var length = Math.Sqrt((x * x) + (bulge * bulge));
            var (cos, sin) = length > 0 ? (x / length, -bulge / length) : (1, 0);
            if (k > first)
            {
                beside[k - 1] = length;
            }

            var (upper, lower, off) = (diagonal[k], diagonal[k + 1], beside[k]);
            var moved = sin * ((sin * (upper - lower)) + (2 * cos * off));
            (diagonal[k], diagonal[k + 1]) = (upper - moved, lower + moved);
            x = beside[k] = (cos * sin * (upper - lower)) + (((cos * cos) - (sin * sin)) * off);
            if (k + 1 < last)
            {
                (bulge, beside[k + 1]) = (-sin * beside[k + 1], cos * beside[k + 1]);
            }

            if (basis is not null)
            {
                Rows.Rotate(basis.Row(k, diagonal.Length), basis.Row(k + 1, diagonal.Length), cos, sin);
            }
        }
    }
}
