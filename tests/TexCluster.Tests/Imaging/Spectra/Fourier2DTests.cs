using System.Numerics;
using TexCluster.Imaging.Spectra;
using TexCluster.Transport.Randomness;

namespace TexCluster.Tests.Imaging.Spectra;

public sealed class Fourier2DTests
{
    [Theory]
    [InlineData(2, 8)]
    [InlineData(32, 4)]
    public void The_transform_equals_its_defining_sum_and_the_inverse_undoes_it(int width, int height)
    {
        var rng = Rng.FromSeed(1);
        var values = Enumerable.Range(0, width * height)
            .Select(i => new Complex(rng.Uniform(i), rng.Uniform(~i)))
            .ToArray();
        var grid = values.ToArray();
        var fourier = Fourier2D.Covering(width, height);

        fourier.Forward(grid);
        Assert.All(grid, (actual, k) => Assert.InRange((actual - Sum(k % width, k / width)).Magnitude, 0, 1e-9));

        fourier.Inverse(grid);
        Assert.All(grid, (actual, i) => Assert.InRange((actual - values[i]).Magnitude, 0, 1e-12));

        Complex Sum(double u, double v) => values
            .Select((value, i) => value * Complex.FromPolarCoordinates(
                1, -Math.Tau * ((u * (i % width) / width) + (v * (i / width) / height))))
            .Aggregate(Complex.Add);
    }
}
