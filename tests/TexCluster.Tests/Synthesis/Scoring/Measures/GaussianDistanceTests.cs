using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Scoring;
using TexCluster.Synthesis.Scoring.Measures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Scoring.Measures;

public sealed class GaussianDistanceTests
{
    /// <summary>Uniform noise of range 1, in 8-bit levels.</summary>
    private static readonly double Deviation = 255 / Math.Sqrt(12);

    [Fact]
    public void White_noises_are_as_far_apart_as_their_means_and_deviations()
    {
        var (faint, strong) = (Noise(new Size(300, 200), 0.4f, 0.2f), Noise(new Size(257, 311), 0.5f, 0.6f));

        Assert.Equal(1, GaussianDistance.Between(faint, strong) / double.Hypot(25.5, 0.4 * Deviation), 0.02);
    }

    [Fact]
    public void Two_realizations_of_one_texture_are_close_and_stripes_across_each_other_are_not()
    {
        var (first, second) = (Noise(new Size(300, 200), 0.5f, 1), Noise(new Size(257, 311), 0.5f, 1));
        Levels Stripes(int across, int down) => LevelsOf(
            new Size(64, 64), (x, y, _) => 0.5f + (0.2f * MathF.Sin(MathF.Tau * ((across * x) + (down * y)) / 4)));

        Assert.InRange(GaussianDistance.Between(first, second) / Deviation, 0.01, 0.12);
        Assert.Equal(0.2 * 255, GaussianDistance.Between(Stripes(1, 0), Stripes(0, 1)), 0.5);
    }

    private static Levels Noise(Size size, float mean, float range)
    {
        var random = new Random(size.Width);
        return LevelsOf(size, (_, _, _) => mean + (range * (random.NextSingle() - 0.5f)));
    }

    private static Levels LevelsOf(Size size, Func<int, int, int, float> sample) =>
        Levels.Read(Draw(size, new PixelFormat(3, SampleType.Float32), sample), Window.Whole(size), 3);
}
