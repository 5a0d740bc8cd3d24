using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Gaussians;
using Covariance = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using Floats = System.Numerics.Vector<float>;

namespace TexCluster.Tests.Transport.Gaussians;

public sealed class HermitianTransportTests
{
    private readonly Random random = new(1);

    [Fact]
    public void Both_barycenters_of_two_spots_are_the_geodesic_of_Theorem_1()
    {
        for (var trial = 0; trial < 20; trial++)
        {
            var (first, second) = (Factor(3, 1), Factor(3, 1));
            var product = (second.ConjugateTranspose() * first)[0, 0];
            var expected = Square((first * 0.75) + (second * (0.25 * product / product.Magnitude)));

            AssertClose(expected, InLanes([[first, second]], [0.75f, 0.25f])[0], 1e-6);
            AssertClose(expected, Barycenter([first, second], [0.75, 0.25]), 1e-8);
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 3)]
    [InlineData(2, 2)]
    [InlineData(3, 0)]
    public void Distance_along_the_geodesic_is_linear_in_time(int firstRank, int secondRank)
    {
        var (start, end) = (Widen(Factor(3, firstRank)), Widen(Factor(3, secondRank)));
        var (first, second) = (Of(start), Of(end));
        var whole = first.SquaredDistanceTo(second);

        // Squares are compared, since a root would turn rounding of 1e-15 at either end into 3e-8.
        Assert.True(whole > 0.01);
        Assert.All([0, 0.2, 0.7, 1], t =>
        {
            var between = Of((start * (1 - t)) + (Facing(end, start) * t));
            Assert.Equal(t * t * whole, first.SquaredDistanceTo(between), 1e-12);
            Assert.Equal((1 - t) * (1 - t) * whole, between.SquaredDistanceTo(second), 1e-12);
        });
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(3, 3)]
    [InlineData(4, 2)]
    [InlineData(8, 4)]
    public void The_barycenter_of_spots_satisfies_equation_5_and_is_the_general_one(int inputs, int channels)
    {
        var weights = Enumerable.Range(1, inputs).Select(i => 2.0 * i / (inputs * (inputs + 1))).ToArray();
        var problems = Enumerable.Range(0, Floats.Count)
            .Select(_ => Array.ConvertAll(weights, _ => Factor(channels, 1)))
            .ToArray();
        var shares = Array.ConvertAll(weights, weight => (float)weight);

        Assert.All(InLanes(problems, shares), (centre, lane) =>
        {
            // The root of the rank-one g g* is g g* / |g|.
            var svd = centre.Svd();
            var root = svd.U * svd.W.Map(Complex.Sqrt) * svd.U.ConjugateTranspose();
            var images = problems[lane].Select(spot => root * spot);
            var right =
                images.Select((g, i) => Square(g) * (weights[i] / g.FrobeniusNorm())).Aggregate((a, b) => a + b);

            AssertClose(centre, right, 1e-5);
            AssertClose(Barycenter(problems[lane], weights), centre, 1e-4);
            Assert.Equal(InLanes([problems[lane]], shares)[0], centre);
        });
    }

    [Fact]
    public void Orthogonal_and_vanishing_spots_keep_the_energy_that_they_must()
    {
        var axes =
            Enumerable.Range(0, 3).Select(k => Covariance.Build.DenseIdentity(3).SubMatrix(0, 3, k, 1)).ToArray();
        var zero = Factor(3, 0);

        var centres = InLanes([axes, [zero, axes[1], zero], [zero, zero, zero]], [0.5f, 0.25f, 0.25f]);

        Assert.All([0.375, 0.0625, 0], (energy, lane) => Assert.Equal(energy, centres[lane].Trace().Real, 1e-6));
    }

    [SkippableFact]
    public void Distance_and_barycenter_agree_with_SciPy()
    {
        Covariance[] factors = [Factor(3, 3), Factor(3, 3), Factor(3, 3)];
        double[] weights = [0.5, 0.3, 0.2];

        // A complex covariance is a real one of twice the size, which doubles a squared distance.
        var answer = PythonOracle.Ask<double[]>(
            "scipy.linalg as sl",
            """
            c, centre = np.array(given["real"]).reshape(3, 6, 6), np.eye(6)
            cross = lambda a, b: sl.sqrtm(sl.sqrtm(a) @ b @ sl.sqrtm(a)).real
            for _ in range(200):
                centre = sum(w * cross(centre, each) for w, each in zip(given["weights"], c))
            answer = [np.trace(c[0] + c[1] - 2 * cross(c[0], c[1])) / 2, *centre.ravel()]
            """,
            new { real = factors.Select(factor => AsReal(Square(factor))), weights });

        Assert.Equal(1, Of(factors[0]).SquaredDistanceTo(Of(factors[1])) / answer[0], 1e-7);
        Assert.All(AsReal(Barycenter(factors, weights)), (value, i) => Assert.Equal(answer[i + 1], value, 1e-7));
    }

    private static double[] AsReal(Covariance matrix) => Matrix<double>.Build
        .DenseOfMatrixArray(new[,] { { matrix.Real(), -matrix.Imaginary() }, { matrix.Imaginary(), matrix.Real() } })
        .ToRowMajorArray();

    private static Covariance Square(Covariance factor) => factor * factor.ConjugateTranspose();

    private static HermitianCovariance Of(Covariance factor) => HermitianCovariance.Of(Square(factor).ToArray());

    /// <summary>The same covariance's square factor, with columns of zeros.</summary>
    private static Covariance Widen(Covariance factor) =>
        factor * Covariance.Build.DenseIdentity(factor.ColumnCount, factor.RowCount);

    /// <summary>The factor of the same covariance that is nearest to another (orthogonal Procrustes).</summary>
    private static Covariance Facing(Covariance factor, Covariance other)
    {
        var svd = (factor.ConjugateTranspose() * other).Svd();
        return factor * svd.U * svd.VT;
    }

    /// <summary>The reference, for any ranks: the iteration of Álvarez-Esteban et al. (2016).</summary>
    private static Covariance Barycenter(Covariance[] factors, double[] weights)
    {
        var centre = Covariance.Build.DenseIdentity(factors[0].RowCount);
        for (var (step, change) = (0, 1.0); change > 1e-10; step++)
        {
            Assert.True(step < 5000);
            var next = factors.Select((each, i) => Facing(Widen(each), centre) * weights[i]).Aggregate((a, b) => a + b);
            (change, centre) = ((next - centre).FrobeniusNorm() / next.FrobeniusNorm(), next);
        }

        return Square(centre);
    }

    private static void AssertClose(Covariance expected, Covariance actual, double tolerance) =>
        Assert.InRange((expected - actual).FrobeniusNorm() / expected.FrobeniusNorm(), 0, tolerance);

    private static Covariance[] InLanes(Covariance[][] problems, float[] weights)
    {
        var channels = problems[0][0].RowCount;
        var solver = new SpotBarycenter(weights, channels);
        var factor = new Amplitudes[channels * solver.Rank];
        Floats Lanes(int at, Func<Complex, double> part) => new([.. Enumerable.Range(0, Floats.Count)
            .Select(lane => (float)part(problems[lane % problems.Length][at / channels][at % channels, 0]))]);

        solver.Solve(
            [.. Enumerable.Range(0, weights.Length * channels)
                .Select(at => new Amplitudes(Lanes(at, z => z.Real), Lanes(at, z => z.Imaginary)))],
            factor);

        return [.. problems.Select((_, lane) => Square(Covariance.Build.Dense(channels, solver.Rank, (c, k) =>
            new Complex(factor[(c * solver.Rank) + k].Re[lane], factor[(c * solver.Rank) + k].Im[lane]))))];
    }

    private Covariance Factor(int channels, int rank) => Covariance.Build.Dense(
        channels,
        Math.Max(1, rank),
        (_, _) => rank == 0 ? 0 : new Complex(random.NextSingle() - 0.5f, random.NextSingle() - 0.5f));
}
