using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling;
using TexCluster.Synthesis.Editing.Light;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Editing.Light;

public sealed class LightingTests
{
    private static readonly Size Size = new(200, 131);
    private static readonly PixelFormat Linear = new(3, SampleType.Float32);

    [Theory]
    [InlineData(true, 4)]
    [InlineData(false, 4)]
    [InlineData(false, 2)]
    public void A_texture_under_a_ramp_or_a_vignette_comes_back_up_to_its_corners(bool isRamp, int bytes)
    {
        float Light(int x, int y) => isRamp ? 0.4f + (0.004f * x) + (0.002f * y) : Vignette(x, y);
        float Encode(float light) => bytes == 4 ? light : (1.055f * MathF.Pow(light, 1 / 2.4f)) - 0.055f;
        var format = new PixelFormat(3, (SampleType)bytes);
        var photo = Draw(Size, format, (x, y, channel) => Encode(Texture(x, y, channel) * Light(x, y)));
        var meanLight = SamplesOf(Draw(Size, Linear, (x, y, _) => Light(x, y))).Average();

        var even = Lighting.Even(photo, 0, 3, null);

        var expected = Draw(Size, format, (x, y, channel) => Encode(Texture(x, y, channel) * meanLight));
        Assert.InRange(WorstError(even, expected), 0, 0.05);
        Assert.True(WorstError(photo, expected) > 0.2);
        Assert.Equal(1, SamplesOf(even).Average() / SamplesOf(expected).Average(), 0.003);
    }

    [Fact]
    public void An_ignored_logo_casts_no_halo_and_other_channels_stay()
    {
        static bool IsLogo(int x, int y) => x is > 30 and < 90 && y is > 20 and < 70;
        var photo = Draw(Size, Linear, (x, y, channel) => IsLogo(x, y) ? 5 : Texture(x, y, channel));
        var logo = new Mask(Draw(Size, Mask.Format, (x, y, _) => IsLogo(x, y) ? 1 : 0));

        Assert.InRange(WorstError(Lighting.Even(photo, 0, 3, logo), photo), 0, 0.03);
        var changed = SamplesOf(Lighting.Even(photo, 1, 1, null)).Zip(SamplesOf(photo)).Index()
            .Where(one => one.Item.First != one.Item.Second);
        Assert.Equal([1], changed.Select(one => one.Index % 3).Distinct());
    }

    [Theory]
    [InlineData(1, 1, 0.3f)]
    [InlineData(1, 64, 0.3f)]
    [InlineData(17, 5, 0)]
    public void A_flat_image_of_any_size_stays_as_it_is(int width, int height, float grey)
    {
        var flat = Draw(new Size(width, height), Rgb, (_, _, _) => grey);

        Assert.Equal(BytesOf(flat), BytesOf(Lighting.Even(flat, 0, 3, null)));
    }

    [Fact]
    public void A_sample_that_is_not_finite_does_not_spread()
    {
        var photo = Draw(Size, Linear, (x, y, c) => (x, y, c) == (9, 9, 0) ? float.NaN : Texture(x, y, c));

        Assert.Single(SamplesOf(Lighting.Even(photo, 0, 3, null)), sample => !float.IsFinite(sample));
    }

    private static float Texture(int x, int y, int channel) =>
        0.4f + (0.2f * MathF.Sin((0.9f * x) + (0.7f * y) + channel));

    private static float Vignette(int x, int y) => 1 - ((((x - 100) * (x - 100)) + ((y - 65) * (y - 65))) / 28_000f);

    private static float WorstError(Image image, Image expected) =>
        SamplesOf(image).Zip(SamplesOf(expected), (sample, goal) => Math.Abs((sample / goal) - 1)).Max();
}
