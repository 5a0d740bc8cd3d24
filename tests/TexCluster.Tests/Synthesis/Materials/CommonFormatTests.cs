using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Materials;

public sealed class CommonFormatTests
{
    [Fact]
    public void Promotion_keeps_every_channel_and_bit()
    {
        var grey = Pixel(new PixelFormat(2, SampleType.UInt8, HasAlpha: true), 0.2f, 0.4f);
        var colour = Pixel(new PixelFormat(3, SampleType.UInt16), 1 / 65535f, 0, 1);

        var format = CommonFormat.Of([("grey", grey.Format), ("colour", colour.Format)]);

        Assert.Equal(new PixelFormat(4, SampleType.UInt16, HasAlpha: true), format);
        Assert.Equal(
            [51 * 257, 51 * 257, 51 * 257, 102 * 257], CommonFormat.Convert(grey, format).Row<ushort>(0).ToArray());
        Assert.Equal([1, 0, 65535, 65535], CommonFormat.Convert(colour, format).Row<ushort>(0).ToArray());
    }

    [Fact]
    public void Channels_that_cannot_be_paired_are_refused() => Assert.Throws<BadInputException>(
        () => CommonFormat.Of([("a", Rgb), ("b", new PixelFormat(2, SampleType.UInt8))]));

    private static Image Pixel(PixelFormat format, params float[] samples) =>
        Draw(new Size(1, 1), format, (_, _, channel) => samples[channel]);
}
