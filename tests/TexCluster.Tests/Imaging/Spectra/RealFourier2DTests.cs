using System.Numerics;
using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Spectra;
using TexCluster.Transport.Randomness;

namespace TexCluster.Tests.Imaging.Spectra;

public sealed class RealFourier2DTests
{
    public static TheoryData<int, int> Sizes => new()
    {
        { 1, 1 }, { 1, 7 }, { 2, 1 }, { 2, 8 }, { 3, 2 }, { 32, 36 }, { 45, 35 }, { 61, 22 }, { 67, 5 }, { 6, 202 },
    };

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_transform_equals_its_defining_sum_and_the_inverse_undoes_it(int width, int height)
    {
        var plane = Noise(width * height);
        var fourier = RealFourier2D.For(new Size(width, height));
        var (real, imaginary) = (new float[fourier.Frequencies], new float[fourier.Frequencies]);
        var back = new float[plane.Length];

        fourier.Forward(plane, real, imaginary);
        fourier.Inverse(real, imaginary, back);

        Assert.All(back, (actual, i) => Assert.Equal(plane[i], actual, 2e-6));
        Assert.All(real, (_, k) => Assert.InRange(
            (new Complex(real[k], imaginary[k]) - Sum(k % fourier.HalfWidth, k / fourier.HalfWidth)).Magnitude,
            0,
            1e-6 * Math.Sqrt(plane.Length)));

        Complex Sum(double u, double v) => plane
            .Select((value, i) => Complex.FromPolarCoordinates(
                value, -Math.Tau * ((u * (i % width) / width) + (v * (i / width) / height))))
            .Aggregate(Complex.Add);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_periodic_component_keeps_the_mean_and_the_inner_Laplacian(int width, int height)
    {
        var plane = Noise(width * height).Select((value, i) => value + (i % width * 0.1f)).ToArray();

        var periodic = PeriodicComponent.Of(plane, new Size(width, height));

        Assert.Equal(plane.Average(), periodic.Average(), 1e-5);
        Assert.All(plane, (_, i) => Assert.Equal(Laplacian(plane, i, false), Laplacian(periodic, i, true), 1e-4));

        double Laplacian(float[] values, int i, bool wraps) => new[] { (1, 0), (-1, 0), (0, 1), (0, -1) }
            .Select(step => (X: (i % width) + step.Item1, Y: (i / width) + step.Item2))
            .Where(to => wraps || (to.X >= 0 && to.X < width && to.Y >= 0 && to.Y < height))
            .Sum(to => values[((to.Y + height) % height * width) + ((to.X + width) % width)] - values[i]);
    }

    [Fact]
    public void Points_of_the_unit_circle_match_the_library()
    {
        Assert.All(Enumerable.Range(-400, 800), step =>
        {
            var (cos, sin) = UnitCircle.At(step, 360);
            Assert.Equal(double.CosPi(step / 180.0), cos, 1e-15);
            Assert.Equal(double.SinPi(step / 180.0), sin, 1e-15);
        });
    }

    private static float[] Noise(int count) =>
        [.. Enumerable.Range(0, count).Select(i => (float)Rng.FromSeed(1).Uniform(i) - 0.5f)];
}
