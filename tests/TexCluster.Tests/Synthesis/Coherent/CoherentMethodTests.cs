using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Coherent;
using TexCluster.Synthesis.Coherent.Rendering;
using TexCluster.Synthesis.Coherent.Training;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Scoring;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Coherent;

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
        Assert.InRange(scores.Coverage.Value, 0, 0.3);
        Assert.InRange(scores.Sharpness.Value, 0.9, 1.05);
        Assert.InRange(scores.Colour.Value, 0, 3.5);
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
    public async Task Frozen_potentials_spread_a_fresh_field_more_evenly_than_nearest_neighbours_do(string name)
    {
        var fitted = ((CoherentModel)await TrainAsync(Sample(name))).Levels;
        Pass Unbiased(Pass pass) => pass with { Potentials = new int[pass.Potentials.Length] };
        Level[] nearest = [.. fitted.Select(level => level with { Passes = [.. level.Passes.Select(Unbiased)] })];

        // The total variation between the use of the bins and their shares, at the last level that has potentials.
        double Imbalance(Level[] levels)
        {
            var canvas = Canvas.Of(new Size(2048, 2048), tile: true, 5);
            var solver = new LevelSolver(levels, levels.Length - 2, canvas);
            var top = solver.Coarser.Solve(solver.Coarser.Grid.Whole, [], default);
            var table = levels[^2].Patches;
            var bins = solver.Solve(solver.Grid.Whole, [top], default).Positions
                .Select(position => PatchTable.BinOf(table.Keys[table.IndexOf(position)])).ToArray();
            return PotentialFit.SharesOf(table)
                .Select((share, bin) => Math.Abs(share - (bins.Count(used => used == bin) / (double)bins.Length)))
                .Sum() / 2;
        }

        Assert.InRange(Imbalance(fitted), 0, Imbalance(nearest) * 2 / 3);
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
    public async Task Every_number_of_scales_that_fits_renders_and_the_next_is_refused()
    {
        var exemplar = Blobs(new Size(97, 110), Rgb);
        MethodSettings Scales(int count) => new("coherent", new Dictionary<string, int> { ["scales"] = count });

        for (var count = 1; count <= 4; count++)
        {
            var stored = ModelFile.Read("m", new MemoryStream(BytesOf(await TrainAsync(exemplar, Scales(count)))));
            Assert.InRange(SamplesOf(await RenderAsync(stored, new Size(150, 150))).Average(), 0.45, 0.55);
        }

        var error = await Assert.ThrowsAsync<BadInputException>(() => TrainAsync(exemplar, Scales(5)));
        Assert.Contains("Use 1 to 4", error.Message);
    }
}
