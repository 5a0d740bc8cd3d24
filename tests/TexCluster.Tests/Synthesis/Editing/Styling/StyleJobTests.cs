using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Styling;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Patches.Styling;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Models.Styling;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Editing.Styling;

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
        var styled = await StyleAsync(Disc, 0, MethodCatalogue.Default.Name);

        Assert.Equal(Disc.Format, styled.Format);
        Assert.Equal(BytesOf(Disc), BytesOf(styled));
    }

    [Theory]
    [InlineData("gmm")]
    [InlineData("coherent")]
    public async Task The_shape_shows_in_a_texture_that_keeps_its_grain_and_the_alpha_is_kept(string method)
    {
        var styled = await StyleAsync(Disc, 1, method);

        Assert.Equal(new PixelFormat(4, SampleType.UInt16, HasAlpha: true), styled.Format);
        Assert.Equal(SamplesOf(Disc).Chunk(2).Select(pixel => pixel[1]), SamplesOf(styled).Chunk(4).Select(p => p[3]));

        var greens = SamplesOf(styled).Chunk(4).Index()
            .ToLookup(pixel => InDisc(pixel.Index % Disc.Width, pixel.Index / Disc.Width), pixel => pixel.Item[1]);
        var contrast = Spread(SamplesOf(Texture).Chunk(3).Select(pixel => pixel[1]));
        Assert.InRange(greens[true].Average() - greens[false].Average(), contrast, 1);
        Assert.InRange(Spread(greens[false]), 0.4 * contrast, 1.5 * contrast);
    }

    [Theory]
    [InlineData("gmm")]
    [InlineData("coherent")]
    public async Task Through_the_wire_it_gives_the_local_bytes(string method) => Assert.Equal(
        BytesOf(await StyleAsync(Disc, 0.7f, method)),
        BytesOf(await StyleAsync(Disc, 0.7f, method, new WireExecutor())));

    [Fact]
    public async Task Pieces_are_taken_from_where_the_texture_has_the_contents_tone()
    {
        // Blue is a fine chequer in the light half alone. Shading cannot draw that, so only pieces can bring it.
        var halves = Draw(new Size(96, 96), Rgb, (x, y, channel) =>
            x < 48 ? 0.2f : channel == 2 ? 0.4f + (0.2f * ((x + y) % 2)) : 0.7f);
        var job = new StyleJob("a", "b", "out.png", 1, MethodCatalogue.DefaultSettings, 0);
        var blues = SamplesOf(await MemoryFiles.RunAsync(job, [Disc, halves])).Chunk(4).Select(p => p[2]).ToArray();

        var chequered = Enumerable.Range(1, blues.Length - 1).ToLookup(
            at => InDisc(at % Disc.Width, at / Disc.Width), at => Math.Abs(blues[at] - blues[at - 1]) > 0.1 ? 1.0 : 0);
        Assert.InRange(chequered[true].Average(), 0.85, 1);
        Assert.InRange(chequered[false].Average(), 0, 0.15);
    }

    [Fact]
    public async Task Strips_of_pieces_have_no_joins()
    {
        using var executor = Local();
        var steering = new Steering(new TraceGeometry(new(Disc), new(Texture)).Run(default), 0.75f);
        var whole = Window.Whole(Disc.Size);
        var planner = await new CoherentMethod()
            .PlanSteeredAsync(await TrainAsync(Texture), steering, Canvas.Of(Disc.Size, false, 0), whole, executor);
        async Task<byte[]> Rows(Window strip) => (await planner.PlanAsync(strip)).Run(default)[0].Bytes.ToArray();

        var (upper, lower) = (whole with { Height = 99 }, whole with { Y = 99, Height = 71 });
        byte[] joined = [.. await Rows(upper), .. await Rows(lower)];
        Assert.Equal(await Rows(whole), joined);
    }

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

    [Theory]
    [InlineData("gmm")]
    [InlineData("coherent")]
    public async Task One_pixel_is_enough_content(string method) =>
        Assert.Equal(new Size(1, 1), (await StyleAsync(new Image(new Size(1, 1), Rgb), 1, method)).Size);

    private static bool InDisc(int x, int y) => ((x - 50) * (x - 50)) + ((y - 110) * (y - 110)) < 40 * 40;

    private static double Spread(IEnumerable<float> values) =>
        Math.Sqrt(values.Average(value => value * value) - Math.Pow(values.Average(), 2));

    private static Task<Image> StyleAsync(Image content, float strength, string method, IExecutor executor = null)
    {
        var settings = method == Quick.Method ? Quick : new MethodSettings(method, new Dictionary<string, int>());
        var job = new StyleJob("a", "b", "out.png", strength, settings, 0);
        return MemoryFiles.RunAsync(job, [content, Texture], executor);
    }
}
