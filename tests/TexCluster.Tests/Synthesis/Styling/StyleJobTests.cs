using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Patches.Styling;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Styling;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Styling;

public sealed class StyleJobTests
{
    private static readonly MethodSettings Quick = new("gmm", new Dictionary<string, int> { ["patch"] = 3 });
    private static readonly Image Texture = Sample("pebbles").Crop(new Window(0, 0, 64, 64));

    /// <summary>A light disc on a dark ground, taller than one strip, with a ramp of alpha.</summary>
    private static readonly Image Disc = Draw(
        new Size(101, 170),
        new PixelFormat(2, SampleType.UInt16, HasAlpha: true),
        (x, y, channel) => channel == 1 ? (x + y) / 270f : InDisc(x, y) ? 0.6f : 0.4f);

    [Fact]
    public async Task Strength_zero_gives_the_content_back()
    {
        var styled = await StyleAsync(Disc, 0);

        Assert.Equal(Disc.Format, styled.Format);
        Assert.Equal(BytesOf(Disc), BytesOf(styled));
    }

    [Fact]
    public async Task The_shape_shows_in_a_texture_that_keeps_its_grain_and_the_alpha_is_kept()
    {
        var styled = await StyleAsync(Disc, 1);

        Assert.Equal(new PixelFormat(4, SampleType.UInt16, HasAlpha: true), styled.Format);
        Assert.Equal(SamplesOf(Disc).Chunk(2).Select(pixel => pixel[1]), SamplesOf(styled).Chunk(4).Select(p => p[3]));

        var greens = SamplesOf(styled).Chunk(4).Index()
            .ToLookup(pixel => InDisc(pixel.Index % Disc.Width, pixel.Index / Disc.Width), pixel => pixel.Item[1]);
        var contrast = Spread(SamplesOf(Texture).Chunk(3).Select(pixel => pixel[1]));
        Assert.InRange(greens[true].Average() - greens[false].Average(), contrast, 1);
        Assert.InRange(Spread(greens[false]), 0.4 * contrast, 1.5 * contrast);
    }

    [Fact]
    public async Task Through_the_wire_it_gives_the_local_bytes() =>
        Assert.Equal(BytesOf(await StyleAsync(Disc, 0.7f)), BytesOf(await StyleAsync(Disc, 0.7f, new WireExecutor())));

    [Fact]
    public async Task A_window_has_the_pixels_of_the_whole_so_strips_have_no_joins()
    {
        var model = new Blob<IModel>(await TrainAsync(Texture, Quick));
        var steering = new Steering(new TraceGeometry(new(Disc), new(Texture)).Run(default), 0.75f);
        var canvas = Canvas.Of(Disc.Size, tile: false, 0);
        byte[] Rows(Window window) => new DrawSteered(model, steering, canvas, window).Run(default)[0].Bytes.ToArray();

        var whole = Window.Whole(Disc.Size);
        byte[] joined = [.. Rows(whole with { Height = 99 }), .. Rows(whole with { Y = 99, Height = 71 })];
        Assert.Equal(Rows(whole), joined);
    }

    [Fact]
    public async Task One_pixel_is_enough_content() =>
        Assert.Equal(new Size(1, 1), (await StyleAsync(new Image(new Size(1, 1), Rgb), 1)).Size);

    private static bool InDisc(int x, int y) => ((x - 50) * (x - 50)) + ((y - 110) * (y - 110)) < 40 * 40;

    private static double Spread(IEnumerable<float> values) =>
        Math.Sqrt(values.Average(value => value * value) - Math.Pow(values.Average(), 2));

    private static Task<Image> StyleAsync(Image content, float strength, IExecutor executor = null) =>
        MemoryFiles.RunAsync(new StyleJob("a", "b", "out.png", strength, Quick, 0), [content, Texture], executor);
}
