using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Coherent.Mixing;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Randomness;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent.Mixing;

public sealed class BlendTests
{
    private static readonly PixelFormat Grey = new(1, SampleType.UInt16);
    private static readonly Size Small = new(48, 40);

    [Theory]
    [InlineData("pebbles", "bark")]
    [InlineData("bark", "bricks")]
    public async Task The_middle_has_the_mean_tone_contrast_and_gradient_of_the_ends(string first, string second)
    {
        Image[] samples = [Crop(first, 160), Crop(second, 200)];

        var middle = Measure(await RenderAsync(await BlendAsync(samples, 1, 1), new Size(256, 256)));

        var ends = Measure(samples[0]).Zip(Measure(samples[1]), (a, b) => (a + b) / 2);
        Assert.All(middle.Zip(ends), pair => Assert.InRange(pair.First / pair.Second, 0.9, 1.1));
    }

    [Fact]
    public async Task A_blend_of_two_noises_is_their_gaussian_barycenter()
    {
        var random = new Random(1);
        Image Noise(float least, float range) =>
            Draw(new Size(96, 96), Grey, (_, _, _) => least + (range * (random.NextSingle() + random.NextSingle())));

        var model = await BlendAsync([Noise(0, 0.3f), Noise(0.7f, 0.1f)], 1, 3);

        var blend = Measure(await RenderAsync(model, new Size(128, 128)));

        // The sum of two uniform numbers has a mean of 1 and a variance of 1/6.
        Assert.Equal((0.25 * 0.3) + (0.75 * 0.8), blend[0], 0.005);
        Assert.Equal(((0.25 * 0.3) + (0.75 * 0.1)) / Math.Sqrt(6), blend[1], 0.004);
    }

    [Fact]
    public async Task Lines_of_two_spacings_make_one_set_of_lines_and_not_both()
    {
        static Image Lines(int spacing) =>
            Draw(new Size(128, 128), Grey, (x, _, _) => x % spacing < 2 ? 0.2f : 0.7f);

        var blend = await RenderAsync(await BlendAsync([Lines(32), Lines(22)], 3, 2), new Size(128, 128));

        // A cross-fade would show each set at about half depth, in a sixth of the pixels.
        Assert.InRange(SamplesOf(blend).Count(sample => sample is > 0.35f and < 0.6f), 0, 128 * 128 / 50);
        Assert.Equal(2.0 / 32, SamplesOf(blend).Count(sample => sample < 0.35f) / (128.0 * 128), 0.02);
    }

    [Theory]
    [InlineData(150, 131, true)]
    [InlineData(600, 9, true)]
    [InlineData(3, 5, true)]
    [InlineData(150, 131, false)]
    public async Task Windows_strips_and_the_wire_change_no_byte(int width, int height, bool tile)
    {
        var (size, random) = (new Size(width, height), new Random(width));
        var mixer = await PrepareAsync([Crop("pebbles", 128), Crop("bark", 140), Crop("bricks", 130)]);
        var canvas = Canvas.Of(size, tile, 4);
        foreach (var model in new[] { await BlendAsync(mixer, 3, 2, 1), mixer.Blend(new(Blobs(new(20, 20), Rgb), 3)) })
        {
            var whole = await RenderAsync(model, canvas, Window.Whole(size), stripRows: 256);
            var (x, y) = (random.Next(width), random.Next(height));
            var (corner, rest) = (new Window(0, 0, x + 1, y + 1), new Window(x, y, width - x, height - y));

            Assert.Equal(BytesOf(whole.Crop(corner)), BytesOf(await RenderAsync(model, canvas, corner)));
            Assert.Equal(
                BytesOf(whole.Crop(rest)), BytesOf(await RenderAsync(model, canvas, rest, new WireExecutor())));
        }
    }

    [Fact]
    public async Task A_blend_has_no_step_where_it_wraps()
    {
        var size = new Size(203, 190);
        var model = await BlendAsync([Crop("pebbles", 128), Crop("bark", 128)], 1, 1);

        var rows = SamplesOf(await RenderAsync(model, size)).Chunk(3 * size.Width).ToArray();

        double Across(int x) => rows.Average(row => Math.Abs(row[3 * x] - row[3 * ((x + 1) % size.Width)]));
        double Down(int y) => rows[y].Zip(rows[(y + 1) % size.Height], (a, b) => Math.Abs(a - b)).Average();
        Assert.InRange(Across(size.Width - 1), 0, Enumerable.Range(0, size.Width - 1).Max(Across));
        Assert.InRange(Down(size.Height - 1), 0, Enumerable.Range(0, size.Height - 1).Max(Down));
    }

    [Theory]
    [InlineData(3, SampleType.UInt8, false)]
    [InlineData(4, SampleType.UInt16, true)]
    [InlineData(7, SampleType.Float32, false)]
    internal async Task Where_a_map_is_black_or_white_the_pixels_are_those_of_synth(
        int channels, SampleType depth, bool hasAlpha)
    {
        var (format, size) = (new PixelFormat(channels, depth, hasAlpha), new Size(120, 50));
        Image[] samples = [Blobs(Small, format), BlobsWithConstantChannel(new Size(33, 60), format)];
        var ramp = new WeightMap(Draw(new Size(2, 1), Grey, (x, _, _) => x), 2);

        var blend = await RenderAsync((await PrepareAsync(samples)).Blend(ramp), size);

        foreach (var (sample, end) in samples.Zip([new Window(0, 0, 30, 50), new Window(90, 0, 30, 50)]))
        {
            var alone = await RenderAsync(await TrainAsync(sample), size);
            Assert.Equal(BytesOf(alone.Crop(end)), BytesOf(blend.Crop(end)));
        }
    }

    [Theory]
    [InlineData(4, SampleType.UInt8, true)]
    [InlineData(1, SampleType.UInt16, false)]
    [InlineData(9, SampleType.Float32, false)]
    internal async Task Depth_range_and_constant_channels_are_kept(int channels, SampleType depth, bool hasAlpha)
    {
        var format = new PixelFormat(channels, depth, hasAlpha);
        Image[] samples = [BlobsWithConstantChannel(Small, format), BlobsWithConstantChannel(new(30, 70), format)];

        AssertKeepsDepthAndChannels(samples[0], await RenderAsync(await BlendAsync(samples, 1, 2), new Size(90, 90)));
    }

    [Fact]
    public async Task What_hides_under_transparent_pixels_never_shows()
    {
        static Image Cutout(int spacing) => Draw(Small, new(4, SampleType.UInt8, HasAlpha: true), (x, y, channel) =>
            ((x / spacing) + (y / spacing)) % 2 == 0 ? (channel == 0 ? 1 : 0) : (channel == 0 ? 0 : 1));

        var blend = await RenderAsync(await BlendAsync([Cutout(7), Cutout(11)], 1, 1), new Size(90, 90));

        var shown = SamplesOf(blend).Chunk(4).Where(pixel => pixel[3] > 0).ToList();
        Assert.InRange(shown.Count, 90 * 90 / 3, 90 * 90 * 0.8);
        Assert.All(shown, pixel => Assert.Equal(0, pixel[0]));
    }

    [Fact]
    public async Task Flat_samples_give_their_weighted_mean()
    {
        Image[] samples = [Draw(Small, Grey, (_, _, _) => 0.2f), Draw(new Size(16, 16), Grey, (_, _, _) => 1)];

        var blend = await RenderAsync(await BlendAsync(samples, 3, 1), new Size(50, 50));

        Assert.All(SamplesOf(blend), sample => Assert.Equal(0.4, sample, 1e-4));
    }

    [Fact]
    public async Task A_stored_blend_that_its_kernels_could_not_draw_is_refused()
    {
        var sound = (BlendModel)await BlendAsync([Blobs(Small, Rgb), Blobs(new Size(20, 30), Rgb)], 1, 1);
        var (first, second) = (sound.Parts[0], sound.Parts[1]);
        BlendModel[] unsound =
        [
            sound with { Shares = [0, 0] },
            sound with { Shares = [float.NaN, 1] },
            sound with { Parts = [first, second with { Analysis = first.Analysis }] },
            sound with { Parts = [first with { Analysis = first.Analysis with { Shift = 2 } }, second] },
            sound with { Parts = [first, second with { AsLead = new LayerMoments([], []) }] },
            sound with { Map = new WeightMap(Blobs(Small, new(5, SampleType.UInt8)), 2) },
        ];

        Assert.Equal(
            BytesOf(sound), BytesOf(ModelFile.Read(MethodCatalogue.All, "model", new MemoryStream(BytesOf(sound)))));
        Assert.All(unsound, model =>
            Assert.Throws<BadInputException>(
                () => ModelFile.Read(MethodCatalogue.All, "model", new MemoryStream(BytesOf(model)))));
    }

    private static async Task<IMappingMixer> PrepareAsync(Image[] samples) =>
        (IMappingMixer)await new CoherentMethod().PrepareMixAsync(
            [.. samples.Select(sample => new Exemplar("sample", sample))],
            MethodCatalogue.DefaultSettings,
            Rng.FromSeed(0),
            new WireExecutor());

    private static async Task<IModel> BlendAsync(Image[] samples, params double[] amounts) =>
        await BlendAsync(await PrepareAsync(samples), amounts);

    private static Task<IModel> BlendAsync(IMixer mixer, params double[] amounts) =>
        mixer.BlendAsync(Weights.Of(amounts), new WireExecutor());

    private static Image Crop(string sample, int side) => Sample(sample).Crop(new Window(0, 0, side, side));

    /// <summary>The mean, the deviation and the root mean square step of the first channel.</summary>
    private static double[] Measure(Image image)
    {
        var values = SamplesOf(image).Chunk(image.Format.Channels).Select(pixel => (double)pixel[0]).ToList();
        var mean = values.Average();
        double Step(int apart) => values.Zip(values.Skip(apart), (a, b) => (a - b) * (a - b)).Average();
        return
        [
            mean, Math.Sqrt(values.Average(value => Math.Pow(value - mean, 2))), Math.Sqrt(Step(1) + Step(image.Width)),
        ];
    }
}
