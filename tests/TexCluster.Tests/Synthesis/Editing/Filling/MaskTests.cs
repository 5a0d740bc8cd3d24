using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling;
using TexCluster.Synthesis.Materials;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Editing.Filling;

public sealed class MaskTests
{
    [Theory]
    [InlineData(1, 1, false)]
    [InlineData(1, 2, false)]
    [InlineData(3, 4, false)]
    [InlineData(2, 1, true)]
    [InlineData(4, 2, true)]
    public void A_mask_marks_what_is_at_least_half_white(int channels, int bytes, bool hasAlpha)
    {
        float[] greys = [0, 0.48f, 0.52f, 1];
        var format = new PixelFormat(channels, (SampleType)bytes, hasAlpha);
        var picture =
            new Exemplar("mask", Draw(new(4, 1), format, (x, _, c) => c < format.ColourChannels ? greys[x] : 1));

        Assert.Equal([0, 0, 255, 255], BytesOf(Mask.FromImage(picture, picture).Pixels));
    }

    [Fact]
    public void White_on_a_transparent_layer_marks_only_the_strokes()
    {
        var layer = new Exemplar("mask", Draw(new(2, 1), new(4, SampleType.UInt8, true), (x, _, c) => c < 3 ? 1 : x));

        Assert.Equal([0, 255], BytesOf(Mask.FromImage(layer, layer).Pixels));
    }

    [Fact]
    public void A_mask_one_pixel_too_narrow_is_refused_with_both_names_and_sizes()
    {
        var (mask, image) =
            (new Exemplar("m.png", new(new(63, 40), Rgb)), new Exemplar("i.png", new(new(64, 40), Rgb)));

        var error = Assert.Throws<BadInputException>(() => Mask.FromImage(mask, image));

        Assert.Contains("m.png is 63x40, but i.png is 64x40", error.Message);
    }

    [Fact]
    public void The_faintest_edge_of_an_eraser_is_part_of_the_hole()
    {
        float[] alphas = [0, 0.5f, 254f / 255, 1];
        var image = Draw(new(4, 1), new(2, SampleType.UInt8, true), (x, _, _) => alphas[x]);

        Assert.Equal([255, 255, 255, 0], BytesOf(Mask.FromAlpha(image).Pixels));
        Assert.True(Mask.FromAlpha(new Image(new(4, 4), Rgb)).IsEmpty);
    }

    [Fact]
    public void A_band_leaves_the_middle_and_a_union_adds_to_it()
    {
        var (band, dot) = (Mask.EdgeBand(new(10, 7), 2), new Mask(new Image(new(10, 7), Mask.Format)));
        dot.Pixels.Row(3)[4] = Mask.Marked;

        Assert.Equal(6 * 3, band.CountUnmarked());
        Assert.Equal((6 * 3) - 1, band.Union(dot).CountUnmarked());
        Assert.False(band.IsFull || band.IsEmpty);
        Assert.True(Mask.EdgeBand(new(10, 7), 40).IsFull);
    }
}
