using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Spectra;
using TexCluster.Synthesis.Editing.Sheets;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Gaussian;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Client;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Gaussian;

public sealed class GaussianMethodTests
{
    private static readonly MethodSettings Gaussian = new("gaussian", new Dictionary<string, int>());
    private static readonly MethodSettings Published =
        new("gaussian", new Dictionary<string, int> { ["as-published"] = 1 });

    private static readonly PixelFormat Floats = new(3, SampleType.Float32);

    [Theory]
    [InlineData(34, 6)]
    [InlineData(7, 9)]
    public async Task Realizations_have_the_spectrum_of_the_periodic_component(int width, int height)
    {
        const int Seeds = 400;
        var size = new Size(width, height);
        var exemplar = Grain(size, new PixelFormat(1, SampleType.Float32), 1);
        var model = await TrainAsync(exemplar, Published);
        var expected = Power(PeriodicComponent.Of(SamplesOf(exemplar), size), size);

        var powers = new List<double[]>();
        for (var seed = 0ul; seed < Seeds; seed++)
        {
            powers.Add(Power(SamplesOf(await RenderAsync(model, size, seed)), size));
        }

        // A power's relative deviation is 1, or √2 at a real frequency. Each bound is four standard errors.
        Assert.Equal(1, powers[0][0] / expected[0], 1e-4);
        Assert.All(expected, (power, at) => Assert.InRange(powers.Average(drawn => drawn[at]) / power, 0.72, 1.28));
    }

    [Theory]
    [InlineData(400, 300)]
    [InlineData(61, 509)]
    [InlineData(97, 83)]
    public async Task A_realization_of_any_size_has_the_mean_and_colour_covariance(int width, int height)
    {
        var exemplar = Grain(new Size(120, 100), Floats, 2);
        var expected = Moments(exemplar);

        var actual = Moments(await RenderAsync(await TrainAsync(exemplar, Published), new Size(width, height)));

        Assert.All(actual[..3], (mean, i) => Assert.Equal(expected[i], mean, 1e-5));
        Assert.All(actual[3..], (product, i) => Assert.Equal(expected[3 + i], product, 0.08 * expected[3]));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public async Task A_texture_mixed_with_itself_is_itself(int copies)
    {
        var (exemplar, size) = (Blobs(new Size(44, 40), Floats), new Size(70, 51));
        var alone = SamplesOf(await RenderAsync(await TrainAsync(exemplar, Gaussian), size));

        var mixed = SamplesOf(await RenderAsync(Blend([.. Enumerable.Repeat(exemplar, copies)]), size));

        Assert.All(mixed, (sample, i) => Assert.Equal(alone[i], sample, 1e-3));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public async Task A_strip_and_a_triangle_keep_the_contrast_that_a_cross_fade_loses(int inputs)
    {
        const int Side = 96;
        var images = Enumerable.Range(0, inputs).Select(i => Grain(new Size(60 + (9 * i), 64), Rgb, i)).ToArray();
        var (steps, cell) = (inputs + 1, new Size(Side, Side));
        var job = new SheetJob(
            [.. images.Select((_, i) => $"{i}.png")], "sheet.png", steps, Published, new(cell, null, true, 0));
        var ends = await Task.WhenAll(
            images.Select(async (image, i) => SamplesOf(await RenderAsync(Blend(image), cell, (ulong)i))));
        var fade = Draw(cell, Rgb, (x, y, channel) => ends.Average(end => end[(((y * Side) + x) * 3) + channel]));
        double Kept(Image blend) => Math.Sqrt(Moments(blend)[3] / images.Average(image => Moments(image)[3]));

        var sheet = await MemoryFiles.RunAsync(job, images);

        Assert.InRange(Kept(fade), 0, 0.75);
        Assert.All(
            Sheet.Of(inputs, steps, cell).Rows.SelectMany(row => row),
            blend => Assert.InRange(Kept(sheet.Crop(blend.Place)), 0.85, 1.1));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(37, 21)]
    public async Task Flat_inputs_give_their_mean_and_grey_ones_stay_grey(int width, int height)
    {
        var size = new Size(width, height);
        Image Flat(int level) => Draw(new Size(level / 10, 17), Rgb, (_, _, _) => level / 255f);
        Image Grey(int seed) =>
            CommonFormat.Convert(Grain(new Size(20, 20), Floats with { Channels = 1 }, seed), Floats);

        var flat = await RenderAsync(Blend(Flat(10), Flat(50), Flat(90)), size);
        var grey = SamplesOf(await RenderAsync(Blend(Grey(1), Grey(2), Grey(3)), size));

        Assert.Equal([50], BytesOf(flat).Distinct());
        Assert.All(grey.Chunk(3), pixel => Assert.True(float.IsFinite(pixel[0]) && pixel.Distinct().Count() == 1));
    }

    [Fact]
    public async Task A_blend_has_the_mean_quantiles_of_its_samples()
    {
        var first = Grain(new Size(300, 300), Floats with { Channels = 1 }, 1);
        var skewed = SamplesOf(Grain(new Size(50, 50), first.Format, 2));
        var second = Draw(new Size(50, 50), first.Format, (x, y, _) => MathF.Pow(skewed[(y * 50) + x], 3));
        static float Quantile(Image image, double rank) =>
            SamplesOf(image).Order().ElementAt((int)(rank * image.Size.Area));

        var blend = await RenderAsync(Blend(first, second), new Size(200, 150));

        Assert.All([0.01, 0.2, 0.5, 0.9, 0.99], rank =>
            Assert.Equal((Quantile(first, rank) + Quantile(second, rank)) / 2, Quantile(blend, rank), 0.005));
    }

    [Fact]
    public async Task Wild_floats_give_finite_ones()
    {
        float[] wild = [float.NaN, float.PositiveInfinity, -1e30f, 1e-40f, 0];
        var image = Draw(new Size(30, 30), Floats, (x, y, channel) => wild[((x * y) + channel) % wild.Length]);

        var picture = await RenderAsync(Blend(image, Blobs(new Size(9, 9), Floats), image), new Size(40, 40));

        Assert.All(SamplesOf(picture), sample => Assert.True(float.IsFinite(sample)));
    }

    [Fact]
    public async Task Colour_under_transparent_pixels_does_not_show()
    {
        var format = new PixelFormat(2, SampleType.UInt16, HasAlpha: true);
        var image =
            Draw(new Size(30, 30), format, (x, _, channel) => x % 7 < 3 ? 1 - channel : 0.25f + (0.75f * channel));

        var picture = await RenderAsync(Blend(image), new Size(50, 50));

        Assert.Equal(format, picture.Format);
        Assert.All(SamplesOf(picture).Chunk(2), pixel => Assert.Equal(0.25, pixel[0], 1e-4));
    }

    [Fact]
    public async Task A_translucent_sample_keeps_its_contrast()
    {
        var (format, grain) = (new PixelFormat(2, SampleType.UInt16, HasAlpha: true), new Random(1));
        var image = Draw(new Size(30, 30), format, (_, _, channel) => channel == 0 ? grain.Next(2) : 0.25f);

        var greys = SamplesOf(await RenderAsync(Blend(image), new Size(50, 50))).Chunk(2).Select(pixel => pixel[0]);

        Assert.Equal((0, 1), (greys.Min(), greys.Max()));
    }

    [Fact]
    public async Task Frequency_blocks_give_the_same_bytes_through_the_wire_and_in_any_order()
    {
        var (canvas, window) = (Canvas.Of(new Size(300, 4096), true, 4), new Window(20, 30, 200, 100));
        var (model, wire) = (ThreeWay(), new WireExecutor());
        var local = BytesOf(await RenderAsync(model, canvas, window));

        Assert.Equal(local, BytesOf(await RenderAsync(model, canvas, window, wire)));
        Assert.Equal(local, BytesOf(await RenderAsync(model, canvas, window, new UnrulyExecutor(1))));
        Assert.Equal(3, wire.Shards.Count(shard => shard.Kind == "frequency"));
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX2=0")]
    [InlineData("DOTNET_MaxVectorTBitWidth=512")]
    public async Task Vectors_of_another_width_give_the_same_bytes(string variable)
    {
        using var workspace = new Workspace();
        string[] samples = [Checkout.PathOf("samples/bark.png"), Checkout.PathOf("samples/bricks.png")];
        string[] mix =
            ["mix", workspace.Sample, .. samples, "-o", workspace.Out, "--method", "gaussian", "--size", "134x45"];
        Outcome.Of(mix).AssertDone();
        var expected = File.ReadAllBytes(workspace.Out);
        File.Delete(workspace.Out);

        (await CommandProcess.RunAsync([variable], mix)).AssertDone();

        Assert.Equal(expected, File.ReadAllBytes(workspace.Out));
    }

    [Theory]
    [InlineData(0.7f)]
    [InlineData(float.NaN)]
    public void A_model_whose_weights_are_not_shares_is_refused(float weight)
    {
        var forged = new SpotNoiseModel([Blobs(new Size(4, 4), Rgb)], [weight], true, Revisions.Newest);
        using var file = new MemoryStream(BytesOf(forged));

        Assert.Throws<BadInputException>(() => ModelFile.Read(MethodCatalogue.All, "forged.texmodel", file));
    }

    private static SpotNoiseModel Blend(params Image[] images) =>
        new(images, Array.ConvertAll(images, _ => 1f / images.Length), matchesHistograms: true, Revisions.Newest);

    private static SpotNoiseModel ThreeWay() =>
        Blend(Blobs(new Size(44, 40), Rgb), Grain(new Size(31, 50), Rgb, 1), Grain(new Size(20, 20), Rgb, 2));

    /// <summary>Noise that is mostly shared by the channels, and runs against the others in the last.</summary>
    private static Image Grain(Size size, PixelFormat format, int seed)
    {
        var random = new Random(seed);
        var shared = Enumerable.Range(0, (int)size.Area).Select(_ => random.NextSingle() - 0.5f).ToArray();
        return Draw(size, format, (x, y, channel) =>
            0.45f + ((channel == 2 ? -0.2f : 0.4f) * shared[(y * size.Width) + x]) + (0.1f * random.NextSingle()));
    }

    private static double[] Power(float[] plane, Size size)
    {
        var fourier = RealFourier2D.For(size);
        var (real, imaginary) = (new float[fourier.Frequencies], new float[fourier.Frequencies]);
        fourier.Forward(plane, real, imaginary);
        return [.. real.Zip(imaginary, (a, b) => (double)((a * a) + (b * b)))];
    }

    /// <summary>The three means, and then the nine covariances.</summary>
    private static double[] Moments(Image image)
    {
        var pixels = SamplesOf(image).Chunk(3).ToArray();
        var means = Enumerable.Range(0, 3).Select(channel => pixels.Average(pixel => (double)pixel[channel])).ToArray();
        return [.. means, .. Enumerable.Range(0, 9).Select(at =>
            pixels.Average(pixel => (pixel[at / 3] - means[at / 3]) * (pixel[at % 3] - means[at % 3])))];
    }
}
