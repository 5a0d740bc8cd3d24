using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Scoring;
using TexCluster.Synthesis.Scoring.Measures;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent;

public class CoherentMethodTests
{
    private static readonly Task<IModel> Pebbles = TrainAsync(Sample("pebbles"));

    [Fact]
    public async Task Any_window_of_any_size_equals_the_crop()
    {
        var model = await Pebbles;
        var random = new Random(1);
        for (var trial = 0; trial < 24; trial++)
        {
            var size = new Size(random.Next(1, trial < 8 ? 20 : 700), random.Next(1, trial % 4 == 0 ? 20 : 700));
            var (x, y) = (random.Next(size.Width), random.Next(size.Height));
            var window = new Window(x, y, random.Next(size.Width - x) + 1, random.Next(size.Height - y) + 1);
            var canvas = Canvas.Of(size, tile: trial % 5 != 0, (ulong)trial);

            var whole = await RenderAsync(model, canvas, Window.Whole(size));
            Assert.Equal(BytesOf(whole.Crop(window)), BytesOf(await RenderAsync(model, canvas, window)));
        }
    }

    [Theory]
    [InlineData(4201, 301)]
    [InlineData(131, 7001)]
    public async Task Strips_blocks_threads_and_retries_change_no_byte(int width, int height)
    {
        var model = await Pebbles;
        var window = new Window(0, 0, width, height);
        var canvas = Canvas.Of(window.Size, tile: true, 3);
        using var single = Local(threads: 1);

        var plain = await RenderAsync(model, canvas, window, single);
        var unruly = await RenderAsync(model, canvas, window, new UnrulyExecutor(1), stripRows: 96);
        var corner = new Window(width / 2, height / 2, width - (width / 2), height - (height / 2));

        Assert.Equal(BytesOf(plain), BytesOf(unruly));
        Assert.Equal(BytesOf(plain.Crop(corner)), BytesOf(await RenderAsync(model, canvas, corner)));
    }

    [Fact]
    public async Task Windows_at_the_far_corner_of_the_largest_texture_agree_where_they_overlap()
    {
        var model = await Pebbles;
        var canvas = Canvas.Of(new Size(Canvas.MaxSide, Canvas.MaxSide - 1), tile: true, 0);
        var large = new Window(Canvas.MaxSide - 200, Canvas.MaxSide - 201, 200, 200);

        var outer = await RenderAsync(model, canvas, large);
        var inner = await RenderAsync(model, canvas, new Window(large.X + 150, large.Y + 160, 50, 40));

        Assert.Equal(BytesOf(outer.Crop(new Window(150, 160, 50, 40))), BytesOf(inner));
    }

    [Theory]
    [InlineData(512, 512)]
    [InlineData(509, 331)]
    [InlineData(257, 641)]
    public async Task The_wrap_is_no_rougher_than_the_inside_unless_tiling_is_off(int width, int height)
    {
        var window = new Window(0, 0, width, height);
        var model = await Pebbles;

        // One line of pixels is a small sample, so the ratio is averaged over seeds.
        async Task<double> MeanSeamAsync(bool tile) => (await Task.WhenAll(Enumerable.Range(0, 16).Select(async seed =>
            Steps.Measure(await RenderAsync(model, Canvas.Of(window.Size, tile, (ulong)seed), window), default)
                .Seam.Value))).Average();

        Assert.InRange(await MeanSeamAsync(tile: true), 0.85, 1.2);
        Assert.True(await MeanSeamAsync(tile: false) > 1.6);
    }

    [Theory]
    [InlineData("pebbles")]
    [InlineData("bark")]
    [InlineData("bricks")]
    public async Task A_sample_comes_out_sharp_true_in_colour_and_no_copy(string name)
    {
        var exemplar = Sample(name);
        var scores = Scorer.Score(exemplar, await RenderAsync(await TrainAsync(exemplar), new Size(512, 512)), default);

        Assert.InRange(scores.Realism.Value, 0, 0.36);
        Assert.InRange(scores.Coverage.Value, 0, 0.24);
        Assert.InRange(scores.Sharpness.Value, 0.95, 1.05);
        Assert.InRange(scores.Colour.Value, 0, 2);
        Assert.InRange(scores.Copied.Value, 0, 0.35);
    }

    [Fact]
    public async Task Another_seed_gives_another_picture()
    {
        var first = BytesOf(await RenderAsync(await Pebbles, new Size(128, 128), seed: 0));
        var second = BytesOf(await RenderAsync(await Pebbles, new Size(128, 128), seed: 1));

        Assert.True(first.Zip(second).Count(pair => pair.First == pair.Second) < first.Length / 10);
    }

    [Theory]
    [InlineData("pebbles")]
    [InlineData("bark")]
    public async Task Penalties_spread_the_pieces_more_evenly_than_their_fit_alone_does(string name)
    {
        var penalized = (CoherentModel)await TrainAsync(Sample(name));

        // The total variation between the use of the exemplar's pixels and equal use.
        double Imbalance(CoherentModel model)
        {
            var block = model.Solve(Canvas.Of(new Size(512, 512), tile: true, 5), 0, 0);
            var uses = new int[model.ExemplarSize.Area];
            for (var at = 0; at < 512 * 512; at++)
            {
                var (x, y) = (at % 512, at / 512);
                var place = block.SourceOf(
                    block.X.Edges.Count(edge => edge <= x) - 1, block.Y.Edges.Count(edge => edge <= y) - 1, x, y);
                uses[(place.Y * model.ExemplarSize.Width) + place.X]++;
            }

            return uses.Sum(count => Math.Abs((count / (512.0 * 512)) - (1.0 / uses.Length))) / 2;
        }

        var unpenalized = penalized with { Rules = penalized.Rules with { Reuse = 0 } };
        Assert.InRange(Imbalance(penalized), 0, Imbalance(unpenalized) * 0.85);
    }

    [Theory]
    [InlineData(1100, 700)]
    [InlineData(131, 45)]
    public async Task Blocks_agree_on_the_pieces_and_cuts_that_they_share(int width, int height)
    {
        var model = (CoherentModel)await Pebbles;
        var canvas = Canvas.Of(new Size(width, height), tile: true, 2);
        var grid = model.GridOn(canvas);
        var block = model.Solve(canvas, grid.X.Blocks - 1, 0);
        var (right, below) = (model.Solve(canvas, 0, 0), model.Solve(canvas, grid.X.Blocks - 1, 1 % grid.Y.Blocks));

        Assert.Equal(
            block.Sources.Chunk(block.X.Pieces).Select(row => row[^1]),
            right.Sources.Chunk(right.X.Pieces).Select(row => row[0]));
        Assert.Equal(block.Sources[^block.X.Pieces..], below.Sources[..block.X.Pieces]);
        Assert.Equal(block.Upright[^block.X.Pieces..], below.Upright[..block.X.Pieces]);
    }

    [Theory]
    [InlineData(1, 2, false)]
    [InlineData(2, 1, true)]
    [InlineData(4, 2, true)]
    [InlineData(9, 4, false)]
    public async Task Depth_and_channels_survive_and_a_constant_channel_stays_constant(
        int channels, int bytes, bool alpha)
    {
        var format = new PixelFormat(channels, (SampleType)bytes, alpha);
        var blobs = SamplesOf(Blobs(new Size(64, 64), format));
        var scale = format.SampleType == SampleType.Float32 ? 50 : 1;
        var exemplar = Draw(new Size(64, 64), format, (x, y, channel) =>
            channel > 0 && channel == channels - 1 ? 1 : scale * blobs[(((y * 64) + x) * channels) + channel]);

        var samples = SamplesOf(await RenderAsync(await TrainAsync(exemplar), new Size(100, 90)));
        var first = samples.Where((_, i) => i % channels == 0).ToArray();

        Assert.InRange(first.Max(), 0.8f * scale, scale);
        Assert.True(first.Distinct().Count() > (bytes == 1 ? 100 : 1000));
        Assert.Equal(channels > 1, samples.Where((_, i) => i % channels == channels - 1).All(sample => sample == 1));
    }

    [Fact]
    public async Task Colour_hidden_under_transparent_pixels_does_not_bleed()
    {
        var shape = SamplesOf(Blobs(new Size(96, 96), new PixelFormat(1, SampleType.UInt8)));
        var exemplar = Draw(new Size(96, 96), new PixelFormat(2, SampleType.UInt8, HasAlpha: true), (x, y, channel) =>
            shape[(y * 96) + x] > 0.5f ? channel : 1 - channel);

        var pixels = SamplesOf(await RenderAsync(await TrainAsync(exemplar), new Size(300, 300))).Chunk(2).ToArray();

        Assert.Contains(pixels, pixel => pixel[1] is > 0 and < 1);
        Assert.DoesNotContain(pixels, pixel => pixel[1] > 0 && pixel[0] > 0);
    }

    [Theory]
    [InlineData(16, 16)]
    [InlineData(17, 300)]
    [InlineData(49, 47)]
    [InlineData(401, 385)]
    public async Task A_flat_exemplar_of_any_shape_gives_a_flat_texture(int width, int height)
    {
        var model = await TrainAsync(Draw(new Size(width, height), Rgb, (_, _, _) => 0.2f));

        Assert.Equal([51], BytesOf(await RenderAsync(model, new Size(97, 61))).Distinct());
    }

    [Fact]
    public async Task A_tiny_exemplar_is_refused_with_the_minimum()
    {
        var error = await Assert.ThrowsAsync<BadInputException>(() => TrainAsync(new Image(new Size(17, 5), Rgb)));

        Assert.Equal("test.png is 17x5; synthesis needs at least 16x16. Use a larger sample.", error.Message);
    }

    [Fact]
    public async Task More_variety_copies_less_and_is_less_faithful()
    {
        var (exemplar, scores) = (Sample("pebbles"), new List<(double Copied, double Realism)>());
        foreach (var variety in new[] { 0, 50, 100 })
        {
            var options = new Dictionary<string, int> { ["variety"] = variety };
            var model = await TrainAsync(exemplar, new("coherent", options));
            var stored = ModelFile.Read(MethodCatalogue.All, "m", new MemoryStream(BytesOf(model)));
            var score = Scorer.Score(exemplar, await RenderAsync(stored, new Size(384, 384)), default);
            scores.Add((score.Copied.Value, score.Realism.Value));
        }

        Assert.All(scores.Zip(scores.Skip(1)), pair => Assert.True(
            pair.First.Copied > pair.Second.Copied && pair.First.Realism < pair.Second.Realism, $"{pair}"));
    }
}
