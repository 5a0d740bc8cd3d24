using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Sliced;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Scoring;
using TexCluster.Tests.Client;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Sliced;

public class SlicedMethodTests
{
    private static readonly Image Small = Blobs(new Size(44, 40), Rgb);

    /// <summary>Order 0 stands for Heeger-Bergen.</summary>
    public static TheoryData<int> Orders => [0, 1, 2, 3];

    [Theory]
    [MemberData(nameof(Orders))]
    public async Task A_stored_model_on_any_executor_gives_the_same_bytes_and_a_window_is_the_crop(int order)
    {
        var local = await TrainAsync(Small, Quick(order));
        var remote = await Quick(order).TrainAsync(new Exemplar("test.png", Small), 0, new WireExecutor());
        var stored = ModelFile.Read(MethodCatalogue.All, "m", new MemoryStream(BytesOf(remote)));
        var (whole, window, wire) = (new Window(0, 0, 67, 41), new Window(30, 5, 20, 33), new WireExecutor());
        var canvas = Canvas.Of(whole.Size, tile: order != 1, 4);

        var expected = await RenderAsync(local, canvas, whole);
        Assert.Equal(BytesOf(expected), BytesOf(await RenderAsync(stored, canvas, whole, wire, stripRows: 32)));
        Assert.Equal(
            BytesOf(expected.Crop(window)), BytesOf(await RenderAsync(local, canvas, window, new UnrulyExecutor(1))));
        Assert.Equal(14, wire.Shards.Where(key => key.Kind == "frame").Distinct().Count());
    }

    [Fact]
    public async Task Vectors_of_another_width_give_the_same_bytes()
    {
        using var workspace = new Workspace(24, 20);
        string[] options = ["--method", "sliced", "--order", "3", "--iterations", "4", "--size", "41x30"];
        string[] arguments = ["synth", workspace.Sample, "-o", workspace.Out, .. options];
        var expected = workspace.Synth(options);
        foreach (var variable in new[] { "DOTNET_EnableAVX512=0", "DOTNET_EnableHWIntrinsic=0" })
        {
            (await CommandProcess.RunAsync([variable], arguments)).AssertDone();
            Assert.Equal(expected, File.ReadAllBytes(workspace.Out));
        }
    }

    [Fact]
    public async Task Blocks_give_more_real_patches_than_single_coefficients_and_joint_colours_beat_histograms()
    {
        var exemplar = Sample("bricks").Crop(new Window(0, 0, 128, 128));
        async Task<Scores> ScoreAsync(int order) => Scorer.Score(
            exemplar, await RenderAsync(await TrainAsync(exemplar, Quick(order, 40)), new Size(128, 128)), default);

        var (histograms, first, second) = (await ScoreAsync(0), await ScoreAsync(1), await ScoreAsync(2));

        Assert.True(second.Realism < first.Realism && second.Realism < histograms.Realism);
        Assert.True(first.Colour < histograms.Colour / 2);
        Assert.InRange(second.Sharpness.Value, 0.9, 1.1);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public async Task The_middle_of_a_mix_keeps_the_contrast_that_a_cross_fade_loses(int inputs)
    {
        Image[] images = [.. new[] { "pebbles", "bark", "bricks" }.Take(inputs)
            .Select((name, i) => Sample(name).Crop(new Window(0, 0, 64 + (9 * i), 64)))];
        var mixer = await MixerAsync(images);
        async Task<float[]> GreenAsync(Weights weights) => [.. SamplesOf(await RenderAsync(
            await mixer.BlendAsync(weights, new WireExecutor()), new Size(96, 96), (ulong)weights.Used.Sum()))
            .Where((_, i) => i % 3 == 1)];

        var ends = await Task.WhenAll(images.Select((_, end) => GreenAsync(
            Weights.Of([.. images.Select((_, i) => i == end ? 1.0 : 0)]))));
        var middle = await GreenAsync(Weights.Equal(inputs));
        float[] faded = [.. middle.Select((_, i) => ends.Average(end => end[i]))];

        Assert.Equal(ends.Average(end => end.Average()), middle.Average(), 0.01);
        Assert.InRange(Contrast(middle) / ends.Average(Contrast), 0.93, 1.05);
        Assert.InRange(Contrast(faded) / ends.Average(Contrast), 0, 0.85);
    }

    [Fact]
    public async Task A_texture_mixed_with_itself_has_its_own_distributions()
    {
        using var executor = Local();
        var own = (SlicedModel)await TrainAsync(Small, Quick(2));
        var mixed = (SlicedModel)await (await MixerAsync(Small, Small)).BlendAsync(Weights.Of(0.3, 0.7), executor);

        var pairs = own.Blocks.Append(own.Colours).SelectMany(cloud => cloud.Values)
            .Zip(mixed.Blocks.Append(mixed.Colours).SelectMany(cloud => cloud.Values));
        Assert.InRange(pairs.Max(pair => Math.Abs(pair.First - pair.Second)), 0, 1e-3);
    }

    [Theory]
    [InlineData(1, 2, false)]
    [InlineData(4, 1, true)]
    [InlineData(7, 4, false)]
    public async Task Depth_and_channels_survive_and_a_constant_channel_stays_constant(
        int channels, int bytes, bool alpha)
    {
        var exemplar = BlobsWithConstantChannel(new Size(32, 32), new PixelFormat(channels, (SampleType)bytes, alpha));

        AssertKeepsDepthAndChannels(
            exemplar, await RenderAsync(await TrainAsync(exemplar, Quick(2)), new Size(90, 80)));
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public async Task Flat_stays_flat_and_grey_stays_grey_at_any_size(int order)
    {
        var flat = await TrainAsync(Draw(new Size(16, 17), Rgb, (_, _, _) => 0.2f), Quick(order));
        var grey = await TrainAsync(Draw(new Size(20, 20), Rgb, (x, y, _) => x * y % 7 / 7f), Quick(order));
        foreach (var size in new[] { new Size(1, 1), new Size(3, 2), new Size(37, 21) })
        {
            Assert.Equal([51], BytesOf(await RenderAsync(flat, size)).Distinct());
            Assert.All(BytesOf(await RenderAsync(grey, size)).Chunk(3), pixel => Assert.Single(pixel.Distinct()));
        }
    }

    [Fact]
    public async Task A_texture_too_large_to_hold_is_refused_with_the_estimate()
    {
        var model = await TrainAsync(Small, Quick(1));
        var error = await Assert.ThrowsAsync<BadInputException>(
            () => RenderAsync(model, Canvas.Of(new Size(1 << 20, 1 << 20), true, 0), new Window(0, 0, 8, 8)));

        Assert.Matches(@"even for a --window: 1048576x1048576 needs about \d+ MB.*--method coherent", error.Message);
    }

    private static double Contrast(float[] values) =>
        values.Average() is var mean ? Math.Sqrt(values.Average(value => (value - mean) * (value - mean))) : 0;

    private static MethodSettings Quick(int order, int iterations = 5)
    {
        var options = new Dictionary<string, int> { ["iterations"] = iterations };
        return order == 0
            ? new("heeger-bergen", options)
            : new("sliced", new Dictionary<string, int>(options) { ["order"] = order });
    }

    private static Task<IMixer> MixerAsync(params Image[] images) => new SlicedMethod().PrepareMixAsync(
        [.. images.Select(image => new Exemplar("test.png", image))], Quick(2), MethodSettings.TrainingRng(0),
        new WireExecutor());
}
