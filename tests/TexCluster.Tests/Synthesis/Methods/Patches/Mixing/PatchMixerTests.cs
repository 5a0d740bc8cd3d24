using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Methods.Patches;
using TexCluster.Synthesis.Methods.Patches.Mixing;
using TexCluster.Synthesis.Methods.Patches.Training;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Randomness;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Patches.Mixing;

public sealed class PatchMixerTests
{
    private const int Side = 96;

    private static readonly PixelFormat Grey = new(1, SampleType.UInt16);

    [Fact]
    public async Task A_patch_is_paired_with_itself_in_a_lighter_copy_of_less_contrast()
    {
        Image[] images = [Noise(1, 0.1f, 0.4f), Noise(1, 0.7f, 0.2f)];
        var palette = Palette.Fit(images);
        var recipe = new StageRecipe(0, 3, 0, 1000, new MapRecipe.Mixtures(1));
        using var executor = Local();

        var pairing = await Pairing.FindAsync(
            [.. images.Select(image => new Sources([image], [1], palette))], recipe, Rng.FromSeed(0), executor);

        var pairs = pairing.Candidates(Weights.Of(1, 3), Rng.FromSeed(0)).Chunk(2).ToList();
        Assert.Equal(1000, pairs.Count);
        Assert.All(pairs, pair => Assert.Equal(pair[0], pair[1]));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1.414)]
    public void The_gain_is_one_for_equal_patches_and_root_two_for_unrelated_ones(int seed, double gain)
    {
        Image[] images = [Noise(1, 0.2f, 0.4f), Noise(seed, 0.2f, 0.4f)];
        Sources[] alone = [.. images.Select(image => new Sources([image], [1], Palette.Fit(images)))];
        int[] corners = [.. alone[0].SpreadCorners(0, 0, 3, 4000, Rng.FromSeed(3)).SelectMany(at => new[] { at, at })];

        Assert.Equal(gain, Contrast.Gain(alone, Weights.Equal(2), 3, corners), 0.03);
    }

    [Fact]
    public async Task The_middle_of_a_strip_has_the_mean_tone_contrast_and_gradient_of_its_ends()
    {
        var job = new SheetJob(["a", "b"], "out.png", 3, Quick("gmm"), new(new Size(Side, Side), null, true, 0));

        var strip = await MemoryFiles.RunAsync(job, [Crop("pebbles", 64), Crop("bark", 64)]);

        var cells =
            Enumerable.Range(0, 3).Select(i => Measure(strip.Crop(new Window(i * Side, 0, Side, Side)))).ToList();
        Assert.All(
            Enumerable.Range(0, 3), k => Assert.InRange(2 * cells[1][k] / (cells[0][k] + cells[2][k]), 0.85, 1.15));
    }

    [Theory]
    [InlineData("gmm")]
    [InlineData("texto")]
    public async Task Three_inputs_through_the_wire_give_the_local_bytes(string method)
    {
        var render = new RenderSettings(new Size(40, 30), null, true, 0);
        var job = new MixJob(["a", "b", "c"], "out.png", Weights.Of(3, 2, 1), Quick(method), render);
        Image[] inputs = [Crop("pebbles", 24), Crop("bark", 20), new Image(new Size(16, 16), Grey)];

        Assert.Equal(
            BytesOf(await MemoryFiles.RunAsync(job, inputs)),
            BytesOf(await MemoryFiles.RunAsync(job, inputs, new WireExecutor())));
    }

    private static MethodSettings Quick(string method) => new(method, method == "gmm"
        ? new Dictionary<string, int> { ["patch"] = 3, ["scales"] = 2 }
        : new Dictionary<string, int> { ["layers"] = 1, ["scales"] = 2, ["iterations"] = 5000 });

    private static Image Crop(string sample, int side) => Sample(sample).Crop(new Window(0, 0, side, side));

    private static Image Noise(int seed, float least, float range)
    {
        var random = new Random(seed);
        return Draw(new Size(Side, Side), Grey, (_, _, _) => least + (range * random.NextSingle()));
    }

    /// <summary>The mean, the deviation and the root mean square step of the green channel.</summary>
    private static double[] Measure(Image image)
    {
        var greens = SamplesOf(image).Chunk(3).Select(pixel => (double)pixel[1]).ToList();
        var mean = greens.Average();
        return
        [
            mean,
            Math.Sqrt(greens.Average(green => Math.Pow(green - mean, 2))),
            Math.Sqrt(greens.Zip(greens.Skip(1), (left, right) => Math.Pow(right - left, 2)).Average()),
        ];
    }
}
