using MathNet.Numerics.LinearAlgebra;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Numerics;

namespace TexCluster.Tests.Transport.Numerics;

public sealed class DecompositionTests
{
    public static TheoryData<int, int> Shapes =>
        new() { { 1, 1 }, { 2, 2 }, { 5, 0 }, { 9, 1 }, { 30, 11 }, { 147, 200 } };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Eigenvalues_are_those_of_MathNet_and_the_vectors_rebuild_the_matrix(int side, int rank)
    {
        var matrix = new Random(side).Gaussian(side, rank).Covariance;
        var expected = Matrix<double>.Build.Dense(side, side, [.. matrix]).Evd(Symmetricity.Symmetric).EigenValues;

        var spectrum = SymmetricEigen.Decompose(matrix);

        AssertClose([.. expected.Select(value => value.Real).OrderDescending()], spectrum.Values);
        AssertClose(spectrum.Values, [.. SymmetricEigen.Values(matrix).OrderDescending()]);
        AssertClose(matrix, Matrices.SumOfSquares(spectrum.Vectors, spectrum.Values, side));
        AssertClose(Matrices.Identity(side), Matrices.Congruence(spectrum.Vectors, Matrices.Identity(side)));
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_root_has_the_rank_of_its_matrix_and_squares_to_it(int side, int rank)
    {
        var matrix = new Random(side).Gaussian(side, rank).Covariance;

        var root = Cholesky.Root(matrix);

        Assert.Equal(Math.Min(side, rank) * side, root.Length);
        AssertClose(matrix, Matrices.SumOfSquares(root, [.. Enumerable.Repeat(1.0, root.Length / side)], side));
    }

    [Fact]
    public void The_inverse_factor_whitens_and_a_singular_matrix_has_none()
    {
        var matrix = new Random(1).Gaussian(20, 40).Covariance;

        AssertClose(Matrices.Identity(20), Matrices.Congruence(Cholesky.InverseFactor(matrix, 0), matrix));
        Assert.Null(Cholesky.InverseFactor([1, 1, 1, 1], 0));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(32)]
    [InlineData(75)]
    public void Gram_gives_the_bits_of_a_plain_loop(int dimension)
    {
        var stride = Gram.StrideOf(dimension);
        var (rows, sums) = (new Random(2).Points(13, stride), new float[stride * stride]);

        Gram.Add(rows.Values, dimension, sums);

        for (var i = 0; i < dimension; i++)
        {
            var expected = Enumerable.Range(0, i + 1).Select(j => Enumerable.Range(0, rows.Count)
                .Aggregate(0f, (sum, k) => MathF.FusedMultiplyAdd(rows[k][i], rows[k][j], sum)));
            Assert.Equal(expected, sums.Skip(i * stride).Take(i + 1));
        }
    }

    private static void AssertClose(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-12);
}
