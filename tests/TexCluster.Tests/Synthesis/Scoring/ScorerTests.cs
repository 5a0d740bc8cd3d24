using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Scoring;
using TexCluster.Synthesis.Scoring.Measures;
using TexCluster.Transport.Randomness;

namespace TexCluster.Tests.Synthesis.Scoring;

public sealed class ScorerTests
{
    private static readonly PixelFormat Rgb = new(3, SampleType.UInt8);

    [Fact]
    public void An_image_is_a_perfect_copy_of_itself()
    {
        var image = Draw(64, 56, Rgb, Noise);

        Assert.Equal(new Scores(0, 0, 1, 0, 1, null, null, 0), Score(image, image) with { Seam = null });
    }

    [Fact]
    public void Brightening_moves_the_colour_by_as_many_levels_and_is_still_a_copy()
    {
        var scores = Score(Draw(64, 64, Rgb, Noise), Draw(64, 64, Rgb, (x, y) => Noise(x, y) + 20));

        Assert.Equal(20, scores.Colour.Value, tolerance: 0.02);
        Assert.Equal(1, scores.Copied);
    }

    [Fact]
    public void Doubling_the_contrast_doubles_the_sharpness() => Assert.Equal(
        2,
        Score(Draw(20, 20, Rgb, Noise), Draw(20, 20, Rgb, (x, y) => 2 * Noise(x, y))).Sharpness.Value,
        tolerance: 1e-5);

    [Fact]
    public void A_ramp_has_a_seam_as_high_as_all_its_steps() =>
        Assert.Equal(39, Score(Draw(8, 8, Rgb, Noise), Draw(9, 40, Rgb, (_, y) => y)).Seam.Value, tolerance: 1e-3);

    [Theory]
    [InlineData(230, 1)]
    [InlineData(1000, 0)]
    public void A_block_is_copied_only_if_it_lies_somewhere_in_the_exemplar(int left, double share) => Assert.Equal(
        share, Score(Draw(300, 50, Rgb, Noise), Draw(50, 48, Rgb, (x, y) => Noise(x + left, y))).Copied);

    [Fact]
    public void Order_is_one_where_a_pattern_is_kept_and_low_where_it_is_lost()
    {
        var pattern = Grey(Draw(128, 128, Rgb, (x, y) => Noise(x % 16, y % 16)));
        var shifted = Grey(Draw(128, 128, Rgb, (x, y) => Noise((x + 5) % 16, y % 16)));
        var noise = Grey(Draw(128, 128, Rgb, Noise));

        Assert.Equal(1, Regularity.Ratio(pattern, () => shifted).Value, tolerance: 0.05);
        Assert.InRange(Regularity.Ratio(pattern, () => noise).Value, 0, 0.1);
        Assert.Null(Regularity.Ratio(noise, () => pattern));

        static Levels Grey(Image image) => Levels.Read(image, Window.Whole(image.Size), 1);
    }

    [Theory]
    [InlineData(1, 1, false)]
    [InlineData(2, 2, true)]
    [InlineData(4, 4, true)]
    public void Depth_alpha_and_storing_grey_as_colour_change_nothing(int channels, int sampleBytes, bool hasAlpha)
    {
        var format = new PixelFormat(channels, (SampleType)sampleBytes, hasAlpha);
        var expected = Score(Draw(48, 48, Rgb, Noise), Draw(50, 50, Rgb, (x, y) => Noise(y, x))).ToFacts();

        var actual = Score(Draw(48, 48, format, Noise), Draw(50, 50, Rgb, (x, y) => Noise(y, x))).ToFacts();

        Assert.All(actual, (fact, i) => Assert.Equal(expected[i].Number ?? -1, fact.Number ?? -1, tolerance: 1e-3));
    }

    [Fact]
    public void Tiny_flat_and_non_finite_images_give_finite_figures_or_none()
    {
        float[] extremes = [float.NaN, float.PositiveInfinity, float.MinValue, 1e-40f];
        Image[] images =
        [
            Draw(1, 1, Rgb, Noise),
            Draw(1, 60, Rgb, Noise),
            Draw(7, 7, Rgb, Noise),
            Draw(48, 48, Rgb, (_, _) => 77),
            Draw(48, 48, new PixelFormat(3, SampleType.Float32), (x, y) => extremes[(x + y) % 4]),
        ];

        var facts = images.SelectMany(a => images.SelectMany(b => Score(a, b).ToFacts()));

        Assert.All(facts, fact => Assert.True(double.IsFinite(fact.Number ?? 0), fact.Name));
        Assert.Equal(new Scores(null, null, null, 0, 0, null, null, 0), Score(images[3], images[3]));
    }

    [Fact]
    public void Scoring_stops_when_cancelled() => Assert.Throws<OperationCanceledException>(
        () => Scorer.Score(Draw(8, 8, Rgb, Noise), Draw(8, 8, Rgb, Noise), new CancellationToken(canceled: true)));

    private static Scores Score(Image exemplar, Image output) => Scorer.Score(exemplar, output, CancellationToken.None);

    private static float Noise(int x, int y) => Rng.FromSeed(5).For(y).Below(x, 120);

    /// <summary>A grey picture, given in 8-bit levels, with an unrelated ramp in any alpha.</summary>
    private static Image Draw(int width, int height, PixelFormat format, Func<int, int, float> level)
    {
        var image = new Image(new Size(width, height), format);
        for (var y = 0; y < height; y++)
        {
            var row = Enumerable.Range(0, width * format.Channels)
                .Select(i => i % format.Channels < format.ColourChannels ? level(i / format.Channels, y) : i % 97);
            image.WriteRow(y, [.. row.Select(value => value / 255)]);
        }

        return image;
    }
}
