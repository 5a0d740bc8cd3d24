using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Models;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Models;

public sealed class WeightMapTests
{
    [Theory]
    [InlineData(new[] { 0.25f }, new[] { 0.75f, 0.25f })]
    [InlineData(new[] { 1f, 1, 1 }, new[] { 0f, 1 })]
    [InlineData(new[] { 7f }, new[] { 0f, 1 })]
    [InlineData(new[] { 1f, 0, 1 }, new[] { 0.5f, 0, 0.5f })]
    [InlineData(new[] { 0f, 0, 0 }, new[] { 1f / 3, 1f / 3, 1f / 3 })]
    [InlineData(new[] { 0f, 1, 0, 1 }, new[] { 0f, 1, 0 })]
    [InlineData(new[] { 0.25f, 0, 0 }, new[] { 0.25f, 0, 0, 0.75f })]
    [InlineData(new[] { 0f, 0.5f, 0, 0.5f }, new[] { 0f, 0.5f, 0, 0.5f })]
    public void A_pixel_gives_shares_that_sum_to_one(float[] pixel, float[] shares)
    {
        var format = new PixelFormat(pixel.Length, SampleType.Float32, HasAlpha: pixel.Length == 4);
        var image = Draw(new Size(1, 1), format, (_, _, channel) => pixel[channel]);

        var stretched = WeightMap.Of("map", image, shares.Length).Stretch(new Size(9, 9), new Window(4, 2, 1, 1));

        Assert.Equal(shares, SamplesOf(stretched));
    }

    [Fact]
    public void It_is_stretched_in_straight_lines_between_the_middles_of_its_pixels()
    {
        var image = Draw(new Size(2, 1), new(1, SampleType.UInt8), (x, _, _) => x);

        var stretched = WeightMap.Of("map", image, 2).Stretch(new Size(4, 3), new Window(-1, 1, 6, 1));

        Assert.Equal([0, 0, 0.25f, 0.75f, 1, 1], SamplesOf(stretched).Chunk(2).Select(shares => shares[1]));
    }
}
