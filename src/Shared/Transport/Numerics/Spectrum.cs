using MathNet.Numerics.LinearAlgebra;

namespace TexCluster.Transport.Numerics;

/// <summary>
/// The eigenvalues of a symmetric matrix, largest first, and its unit eigenvectors, one after another.
/// </summary>
internal sealed record Spectrum(double[] Values, double[] Vectors)
{
    /// <param name="matrix">Row by row.</param>
    public static Spectrum Of(double[] matrix)
    {
        var size = (int)Math.Round(Math.Sqrt(matrix.Length));
        var evd = Matrix<double>.Build.Dense(size, size, [.. matrix]).Evd(Symmetricity.Symmetric);
        var columns = evd.EigenVectors.AsColumnMajorArray();
        int[] order = [.. Enumerable.Range(0, size).OrderByDescending(k => evd.EigenValues[k].Real)];
        var vectors = new double[matrix.Length];
        for (var k = 0; k < size; k++)
        {
            columns.AsSpan(order[k] * size, size).CopyTo(vectors.AsSpan(k * size));
        }

        return new Spectrum([.. order.Select(k => evd.EigenValues[k].Real)], vectors);
    }

    public ReadOnlySpan<double> Vector(int k) => Vectors.AsSpan(k * Values.Length, Values.Length);
}
