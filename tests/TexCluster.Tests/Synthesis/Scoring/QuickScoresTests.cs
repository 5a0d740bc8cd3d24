using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Scoring;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Synthesis.Scoring;

public sealed class QuickScoresTests
{
    private const int Side = 256;

    [Theory]
    [InlineData("sound", "")]
    [InlineData("blurred", "blurred")]
    [InlineData("tinted", "colours drift")]
    [InlineData("ramp", "seam")]
    [InlineData("bent", "pattern bent")]
    public void Each_way_of_spoiling_a_grid_raises_its_own_doubt(string spoil, string doubt)
    {
        var scores = QuickScores.Of(Grid("sound", 1), Grid(spoil, 2), tiles: spoil != "bent", default);

        Assert.Equal(doubt, string.Join(',', Flaws.Of(scores)));
        Assert.Equal(doubt != "", Flaws.Rank(scores) > 1);
    }

    [Fact]
    public void The_estimates_are_near_the_full_scores()
    {
        var (exemplar, output) = (Textures.Sample("bricks"), Textures.Sample("pebbles"));
        var full = Scorer.Score(exemplar, output, default).ToFacts().ToDictionary(fact => fact.Name);

        Assert.All(
            QuickScores.Of(exemplar, output, tiles: true, default)
                .Where(fact => fact.Name is "sharpness" or "colour"),
            fact => Assert.InRange(fact.Number.Value / full[fact.Name].Number.Value, 0.93, 1.07));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_wrap_that_falls_on_a_block_edge_is_no_seam_and_a_planted_one_is(bool isPlanted)
    {
        var random = new Random(1);
        var blocks = Array.ConvertAll(new float[Side * Side / 64], _ => 0.06f * random.NextSingle());
        var size = new Size(Side, Side);
        var texture = Textures.Draw(size, Textures.Rgb, (x, y, _) => 0.4f + (0.01f * random.NextSingle())
            + blocks[(y / 8 * (Side / 8)) + (x / 8)] + (isPlanted ? 0.04f * x / Side : 0));

        Assert.Equal(isPlanted, Flaws.Of(QuickScores.Of(texture, texture, tiles: true, default)).Contains("seam"));
    }

    [Fact]
    public void Any_sizes_and_samples_give_finite_figures_or_none()
    {
        var random = new Random(1);
        Image Any()
        {
            var (sides, level) = (random.GetItems([1, 2, 3, 70, 140], 2), random.Next(3));
            return Textures.Draw(
                new Size(sides[0], sides[1]),
                new PixelFormat(random.GetItems([1, 3], 1)[0], SampleType.Float32),
                (_, _, _) => level < 2 ? level : random.GetItems([0, -1, float.NaN, float.MaxValue], 1)[0]);
        }

        for (var round = 0; round < 60; round++)
        {
            var scores = QuickScores.Of(Any(), Any(), tiles: false, default);

            Assert.All(scores, fact => Assert.True(double.IsFinite(fact.Number ?? 0), fact.Name));
            Assert.Null(scores.Single(fact => fact.Name == "seam").Number);
        }
    }

    /// <summary>A wave with grain, which tiles.</summary>
    private static Image Grid(string spoil, int seed)
    {
        var random = new Random(seed);
        var shifts = Array.ConvertAll(new int[Side], _ => spoil == "bent" ? random.Next(16) : 0);
        return Textures.Draw(new Size(Side, Side), Textures.Rgb, (x, y, channel) => 0.5f
            + (0.2f * MathF.Cos((x + shifts[(y / 16 * 16) + (x / 16)]) * MathF.PI / 8))
            + (spoil == "blurred" ? 0 : 0.2f * (random.NextSingle() - 0.5f))
            + (spoil == "tinted" && channel == 0 ? 0.2f : 0)
            + (spoil == "ramp" ? 0.25f * (y - (Side / 2)) / Side : 0));
    }
}
