using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Pyramids;
using TexCluster.Synthesis.Methods.Sliced;
using TexCluster.Transport.Numerics;

namespace TexCluster.Tests.Imaging.Pyramids;

public class SteerablePyramidTests
{
    [Theory]
    [InlineData(64, 64, 4)]
    [InlineData(97, 53, 4)]
    [InlineData(90, 36, 3)]
    [InlineData(5, 1, 4)]
    [InlineData(1, 1, 1)]
    [InlineData(2, 6, 2)]
    public void Synthesis_undoes_analysis_and_energy_is_kept(int width, int height, int scales)
    {
        var (size, random) = (new Size(width, height), new Random(width));
        float[] image = [.. Enumerable.Range(0, width * height).Select(_ => random.NextSingle() - 0.3f)];
        var (pyramid, spectrum) = (new SteerablePyramid(size, scales), Planes.Spectra(image, size, 1));

        var (sum, energy) = (Points.Allocate(1, spectrum.Dimension), 0.0);
        for (var frame = 0; frame < SteerablePyramid.FramesOf(scales); frame++)
        {
            var (coefficients, band) = (Planes.Frame(spectrum, pyramid[frame]), new float[pyramid[frame].BandLength]);
            energy += Energy(coefficients.Values);
            pyramid[frame].Synthesize(coefficients.Values, band);
            pyramid[frame].Add<float>(band, 1, sum.Values);
        }

        var rebuilt = new float[image.Length];
        Planes.ToPixels(sum, size, rebuilt);
        Assert.Equal((4 * scales) + 2, SteerablePyramid.FramesOf(scales));
        Assert.Equal(1, energy / Energy(image), 1e-5);
        Assert.All(image.Zip(rebuilt), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
    }

    [Fact]
    public void A_wave_falls_in_its_own_scale_and_among_the_orientations_as_the_sixth_power_of_a_cosine()
    {
        // Stripes of period 8 across are the centre of the second scale.
        var size = new Size(64, 32);
        float[] wave = [.. Enumerable.Range(0, 64 * 32).Select(at => (float)Math.Sin(2 * Math.PI * at / 8))];
        var pyramid = new SteerablePyramid(size, 4);
        var expected = new double[18];
        new[] { 0.8, 0.1, 0, 0.1 }.CopyTo(expected, 5);

        Assert.All(Enumerable.Range(0, 18), frame => Assert.Equal(
            expected[frame], Energy(Planes.Frame(Planes.Spectra(wave, size, 1), pyramid[frame]).Values) / Energy(wave),
            1e-5));
    }

    private static double Energy(float[] values) => values.Sum(value => (double)value * value);
}
