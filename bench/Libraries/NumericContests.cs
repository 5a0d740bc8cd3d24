using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.LinearAlgebra;
using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Spectra;
using TexCluster.Transport.Numerics;

namespace TexCluster.Bench.Libraries;

/// <summary>The hand-written numerics against MathNet's managed provider, on one thread.</summary>
internal static class NumericContests
{
    /// <summary>The numbers in an RGB patch of 7×7.</summary>
    private const int Dimension = 147;

    private const int Side = 512, Patches = 2048, Sites = 256;

    public static Contest[] All() =>
    [
        Against($"real FFT, {Side}²", OurFourier, TheirFourier),
        Against($"symmetric eigenvectors, {Dimension}²", OnCovariance(s => SymmetricEigen.Decompose(s).Values),
            OnCovariance(s => Square(s).Evd(Symmetricity.Symmetric).D.Diagonal().Reverse().ToArray())),
        Against($"Cholesky factor, {Dimension}²", OnCovariance(s => Cholesky.Factor(s, 0)!),
            OnCovariance(s => Square(s).Cholesky().Factor.ToRowMajorArray())),
        Against($"product of doubles, {Dimension}²", OnCovariance(s => Matrices.Product(s, s, Dimension)),
            OnCovariance(s => (Square(s) * Square(s)).AsColumnMajorArray())),
        Against($"product of floats, {Patches}×{Dimension}×{Sites}", OurProduct, TheirProduct),
    ];

    private static Contest Against(string name, Func<Func<Array>> ours, Func<Func<Array>> theirs) =>
        new(name, "MathNet", ours, () =>
        {
            Control.UseSingleThread();
            return theirs();
        });

    private static float[] Noise(int count)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => random.NextSingle() - 0.5f)];
    }

    private static Matrix<double> Square(double[] symmetric) =>
        Matrix<double>.Build.Dense(Dimension, Dimension, symmetric);

    private static Func<Func<Array>> OnCovariance(Func<double[], double[]> work) => () =>
    {
        var samples = Array.ConvertAll(Noise(2 * Dimension * Dimension), value => (double)value);
        var covariance = Matrices.SumOfSquares(samples, [.. Enumerable.Repeat(1.0, 2 * Dimension)], Dimension);
        return () => work(covariance);
    };

    private static Func<Array> OurFourier()
    {
        var (plane, fourier) = (Noise(Side * Side), RealFourier2D.For(new Size(Side, Side)));
        var (real, imaginary) = (new float[fourier.Frequencies], new float[fourier.Frequencies]);
        return () =>
        {
            fourier.Forward(plane, real, imaginary);
            return real;
        };
    }

    /// <summary>The managed provider has no transform in two dimensions, so this does rows and then columns.</summary>
    private static Func<Array> TheirFourier()
    {
        const int Half = (Side / 2) + 1;
        var (plane, real, column) = (Noise(Side * Side), new float[Half * Side], new Complex32[Side]);
        var rows = Enumerable.Range(0, Side).Select(_ => new float[Side + 2]).ToArray();
        return () =>
        {
            for (var y = 0; y < Side; y++)
            {
                plane.AsSpan(y * Side, Side).CopyTo(rows[y]);
                Fourier.ForwardReal(rows[y], Side, FourierOptions.NoScaling);
            }

            for (var x = 0; x < Half; x++)
            {
                for (var y = 0; y < Side; y++)
                {
                    column[y] = new Complex32(rows[y][2 * x], rows[y][(2 * x) + 1]);
                }

                Fourier.Forward(column, FourierOptions.NoScaling);
                for (var y = 0; y < Side; y++)
                {
                    real[(y * Half) + x] = column[y].Real;
                }
            }

            return real;
        };
    }

    private static Func<Array> OurProduct()
    {
        var (patches, sites) = (Noise(Patches * Dimension), Noise(Sites * Dimension));
        var values = new float[Patches * Sites];
        return () =>
        {
            Gemm.Multiply(patches, new Panels(sites, Dimension), values);
            return values;
        };
    }

    private static Func<Array> TheirProduct()
    {
        var patches = Matrix<float>.Build.Dense(Dimension, Patches, Noise(Patches * Dimension));
        var sites = Matrix<float>.Build.Dense(Dimension, Sites, Noise(Sites * Dimension)).Transpose();
        var values = Matrix<float>.Build.Dense(Sites, Patches);
        return () =>
        {
            sites.Multiply(patches, values);
            return values.AsColumnMajorArray();
        };
    }
}
