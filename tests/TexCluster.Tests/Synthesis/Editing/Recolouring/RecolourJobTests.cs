using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Recolouring;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Options;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Sliced;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Editing.Recolouring;

public sealed class RecolourJobTests
{
    private static readonly Size Size = new(101, 170);
    private static readonly PixelFormat Grey = new(1, SampleType.UInt8);
    private static readonly PixelFormat Rgba16 = new(4, SampleType.UInt16, HasAlpha: true);
    private static readonly Image Bricks = Sample("bricks");
    private static readonly Image FullRamp = Draw(new Size(256, 4), Grey, (x, _, _) => x / 255f);

    [Fact]
    public async Task The_colours_come_near_the_references_and_the_wire_changes_no_byte()
    {
        var image = Blobs(Size, Rgb);

        var recoloured = await RecolourAsync(image, Bricks);

        Assert.InRange(Distance(recoloured) / Distance(image), 0, 0.15);
        Assert.Equal(BytesOf(recoloured), BytesOf(await RecolourAsync(image, Bricks, new WireExecutor())));

        static double Distance(Image image) =>
            SlicedDistance.Between(new Points(3, SamplesOf(image)), new Points(3, SamplesOf(Bricks)), 12, default);
    }

    [Fact]
    public async Task An_image_is_left_as_it_is_by_itself()
    {
        var image = Blobs(Size, Rgba16);

        Assert.Equal(BytesOf(image), BytesOf(await RecolourAsync(image, image)));
    }

    [Fact]
    public async Task Flat_references_give_their_weighted_mean()
    {
        var job = new RecolourJob("image", ["a", "b", "c"], "out.png", Weights.Of(3, 1, 0));

        var mixed = await MemoryFiles.RunAsync(job, [Flat(9, 9, 9), Flat(200, 0, 40), Flat(0, 100, 80), Bricks]);

        Assert.Equal(BytesOf(Flat(150, 25, 50)), BytesOf(mixed));
    }

    [Fact]
    public async Task A_flat_image_stays_flat_in_the_references_mean_colour()
    {
        var colours = SamplesOf(await RecolourAsync(Flat(9, 200, 9), Bricks)).Chunk(3).ToArray();

        Assert.All(colours, colour => Assert.Equal(colours[0], colour));
        Assert.All([0, 1, 2], c => Assert.Equal(SamplesOf(Bricks).Chunk(3).Average(p => p[c]), colours[0][c], 0.005));
    }

    [Fact]
    public async Task A_grey_reference_leaves_no_colour_and_a_coloured_one_tones_grey()
    {
        var (greyed, toned) = (await RecolourAsync(Bricks, FullRamp), await RecolourAsync(FullRamp, Flat(200, 0, 40)));

        Assert.All(SamplesOf(greyed).Chunk(3), pixel => Assert.Single(pixel.Distinct()));
        Assert.Equal(Rgb, toned.Format);
        Assert.All(BytesOf(toned).Chunk(3), pixel => Assert.Equal([200, 0, 40], pixel));
    }

    [Fact]
    public async Task What_hides_under_transparent_pixels_does_not_count_and_alpha_is_kept()
    {
        var (black, white) = (Masked(0), Masked(1));

        var (first, second) =
            (await RecolourAsync(black, Masked(0, 0.5f)), await RecolourAsync(white, Masked(1, 0.5f)));

        Assert.Equal(Rgba16, first.Format);
        Assert.Equal(SamplesOf(black).Chunk(4).Select(p => p[3]), SamplesOf(first).Chunk(4).Select(p => p[3]));
        Assert.Equal(Visible(first), Visible(second));

        static IEnumerable<float[]> Visible(Image image) => SamplesOf(image).Chunk(4).Where(pixel => pixel[3] > 0);

        static Image Masked(float hidden, float gain = 1) => Draw(Size, Rgba16, (x, y, channel) =>
            channel == 3 ? Math.Max(0, x - 50) / 50f : x <= 50 ? hidden : gain * (y + (20 * channel)) / 220);
    }

    [Fact]
    public async Task A_wholly_transparent_reference_is_refused()
    {
        var refusal = await Assert.ThrowsAsync<BadInputException>(() => RecolourAsync(Bricks, new Image(Size, Rgba16)));

        Assert.StartsWith("like.png is wholly transparent", refusal.Message);
    }

    [Theory]
    [InlineData(1, 2.01 / 255)]
    [InlineData(2, 0.3 / 255)]
    public async Task A_gradient_that_is_stretched_fourfold_has_no_bands(int depth, double largestStep)
    {
        var format = new PixelFormat(1, (SampleType)depth);
        var ramp = Draw(new Size(3, 1500), format, (_, y, _) => 0.4f + (y / 6000f));

        var stretched = await RecolourAsync(ramp, FullRamp);

        var column = SamplesOf(stretched).Chunk(3).Select(row => row[1]).ToArray();
        Assert.Equal(format, stretched.Format);
        Assert.InRange(column[^1] - column[0], 0.9, 1);
        Assert.InRange(column.Zip(column[1..], (a, b) => Math.Abs(b - a)).Max(), 0, largestStep);
    }

    [Fact]
    public async Task Faint_blocks_are_not_stretched_with_the_contrast()
    {
        var sky = Draw(new Size(1024, 64), Grey, (x, y, _) => (100 + (x / 16) + (((x / 8) + (y / 8)) % 2 * 4)) / 255f);

        var levels = BytesOf(await RecolourAsync(sky, FullRamp));

        Assert.InRange(levels.Max() - levels.Min(), 220, 255);
        Assert.InRange(levels.Zip(levels[1024..], (a, b) => Math.Abs(b - a)).Max(), 3, 5);
    }

    [Fact]
    public void Strips_join_without_a_seam()
    {
        var image = Blobs(Size, Rgb);
        var colours = ColourSample.Of(new("image", image), default);
        var table = new Blob<ColourTable>(TableFit.Of(colours, new(3, [.. colours.Values.Select(x => (3 * x) - 1)])));

        Assert.Equal(RowsOf(0, 170), RowsOf(0, 64).Concat(RowsOf(64, 37)).Concat(RowsOf(101, 69)));

        byte[] RowsOf(int top, int count) => RecolourStrip
            .Of(image, new Window(0, top, Size.Width, count), ImageFormat.Raw, Rgba16, table)
            .Run(default)[0].Bytes.ToArray();
    }

    private static Image Flat(params int[] levels) =>
        Draw(new Size(9, 5), Rgb, (_, _, channel) => levels[channel] / 255f);

    private static Task<Image> RecolourAsync(Image image, Image reference, IExecutor executor = null) =>
        MemoryFiles.RunAsync(
            new RecolourJob("image.png", ["like.png"], "out.png", Weights.Equal(1)), [image, reference], executor);
}
