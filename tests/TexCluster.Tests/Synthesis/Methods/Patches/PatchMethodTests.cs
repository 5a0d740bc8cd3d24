using System.Collections.Concurrent;
using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Patches;
using TexCluster.Synthesis.Methods.Patches.Rendering;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Scoring;
using TexCluster.Tests.Client;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Patches;

public class PatchMethodTests
{
    private static readonly Image Small = Blobs(new Size(44, 40), Rgb);
    private static readonly ConcurrentDictionary<string, Lazy<Task<IModel>>> Models = [];

    public static TheoryData<string> Both => ["gmm", "texto"];

    [Theory]
    [MemberData(nameof(Both))]
    public async Task Any_window_of_any_size_equals_the_crop(string method)
    {
        var model = await ModelOf(method);
        var random = new Random(1);
        for (var trial = 0; trial < 12; trial++)
        {
            var size =
                trial == 0 ? new Size(1101, 9) : new Size(random.Next(1, trial < 5 ? 9 : 150), random.Next(1, 150));
            var (x, y) = (random.Next(size.Width), random.Next(size.Height));
            var window = new Window(x, y, random.Next(size.Width - x) + 1, random.Next(size.Height - y) + 1);
            var canvas = Canvas.Of(size, tile: trial % 5 != 1, (ulong)trial);

            var whole = await RenderAsync(model, canvas, Window.Whole(size), new UnrulyExecutor(trial), stripRows: 32);
            Assert.Equal(BytesOf(whole.Crop(window)), BytesOf(await RenderAsync(model, canvas, window)));
        }
    }

    [Theory]
    [InlineData(48, 32)]
    [InlineData(37, 21)]
    public async Task The_plane_repeats_exactly_at_any_period(int width, int height)
    {
        var model = (PatchModel)await ModelOf("gmm");
        var solver = new PatchSolver(
            model.Sources, model.Stages, model.Revision, Canvas.Of(new Size(width, height), true, 0), default);

        Assert.Equal(
            BytesOf(solver.Draw(new Window(-9, -9, 20, 20))),
            BytesOf(solver.Draw(new Window(width - 9, (3 * height) - 9, 20, 20))));
    }

    [Theory]
    [MemberData(nameof(Both))]
    public async Task Training_through_the_wire_gives_the_local_model_which_reads_back_whole(string method)
    {
        var local = await ModelOf(method);
        var remote = await Quick(method).TrainAsync(new Exemplar("test.png", Small), 0, new WireExecutor());
        var (canvas, window) = (Canvas.Of(new Size(70, 50), true, 4), new Window(0, 0, 70, 50));

        Assert.Equal(BytesOf(local), BytesOf(remote));
        Assert.Equal(
            BytesOf(await RenderAsync(local, canvas, window)),
            BytesOf(await RenderAsync(remote, canvas, window, new WireExecutor())));
    }

    [Theory]
    [MemberData(nameof(Both))]
    public async Task Vectors_of_another_width_give_the_same_bytes(string method)
    {
        using var workspace = new Workspace(24, 20);
        string[] options = ["--method", method, "--patch", "3", "--components", "2", "--size", "40", .. method == "gmm"
            ? new[] { "--as-published" }
            : ["--iterations", "5000"]];
        var expected = workspace.Synth(options);
        foreach (var variable in new[] { "DOTNET_EnableAVX512=0", "DOTNET_PreferredVectorBitWidth=128" })
        {
            string[] arguments = ["synth", workspace.Sample, "-o", workspace.Out, .. options];
            (await CommandProcess.RunAsync([variable], arguments)).AssertDone();
            Assert.Equal(expected, File.ReadAllBytes(workspace.Out));
        }
    }

    [Fact]
    public async Task Transport_keeps_what_nearest_neighbours_lose_and_the_finish_restores_sharpness()
    {
        var exemplar = Sample("pebbles").Crop(new Window(0, 0, 96, 96));
        async Task<Scores> ScoreAsync(params string[] flags) => Scorer.Score(
            exemplar,
            await RenderAsync(
                await TrainAsync(exemplar, new("gmm", flags.ToDictionary(flag => flag, _ => 1))), new Size(256, 256)),
            default);

        var (finished, published, nearest) =
            (await ScoreAsync(), await ScoreAsync("as-published"), await ScoreAsync("nearest-only"));

        Assert.InRange(finished.Sharpness.Value, 0.85, 1.1);
        Assert.True(published.Sharpness < 0.8);
        Assert.True(finished.Colour < nearest.Colour / 2 && finished.Coverage < nearest.Coverage);
    }

    [Theory]
    [InlineData("gmm", 1, 2, false)]
    [InlineData("texto", 4, 1, true)]
    [InlineData("texto", 9, 4, false)]
    public async Task Depth_and_channels_survive_and_a_constant_channel_stays_constant(
        string method, int channels, int bytes, bool alpha)
    {
        var exemplar = BlobsWithConstantChannel(new Size(24, 24), new PixelFormat(channels, (SampleType)bytes, alpha));
        var model = await TrainAsync(exemplar, Quick(method, scales: 1));

        AssertKeepsDepthAndChannels(exemplar, await RenderAsync(model, new Size(90, 80)));
    }

    [Theory]
    [InlineData("gmm", 2)]
    [InlineData("texto", 1)]
    [InlineData("texto", 3)]
    public async Task A_flat_exemplar_gives_a_flat_texture(string method, int layers)
    {
        var settings = method == "gmm"
            ? Quick(method, 1)
            : new(method, new Dictionary<string, int> { ["layers"] = layers, ["iterations"] = 2000 });
        var model = await TrainAsync(Draw(new Size(16, 17), Rgb, (_, _, _) => 0.2f), settings);

        Assert.Equal([51], BytesOf(await RenderAsync(model, new Size(37, 21))).Distinct());
    }

    [Fact]
    public void A_farm_sees_training_as_the_first_tenth_and_its_error_as_a_note()
    {
        using var workspace = new Workspace();
        string[] synth =
        [
            "synth", workspace.Sample, "-o", workspace.Out, "--method", "texto", "--layers", "1", "--iterations",
            "20000",
            "--size", "8x1024", "--quiet", "--progress",
        ];

        var percents = Outcome.Of([.. synth, "openjd"]).AssertDone().OutputLines.Select(line => line.Split(' ')[1]);
        Assert.Superset(new HashSet<string> { "0", "10", "55", "100" }, percents.ToHashSet());
        Assert.Matches(@"training \d+%.*error", Outcome.Of([.. synth, "plain"]).AssertDone().Error);
    }

    [Fact]
    public async Task Too_many_scales_and_a_foreign_option_are_refused_with_the_remedy()
    {
        var scales = await Assert.ThrowsAsync<BadInputException>(() => TrainAsync(Small, Quick("gmm", scales: 5)));
        var foreign = Outcome.Of("synth", "in.png", "-o", "out.png", "--method", "texto", "--nearest-only");

        Assert.Contains("Use 1 to 4", scales.Message);
        foreign.AssertError(2, "--nearest-only is not an option of --method texto");
    }

    private static MethodSettings Quick(string method, int scales = 3)
    {
        var options = new Dictionary<string, int> { ["patch"] = 4, ["scales"] = scales, ["components"] = 2 };
        return new(
            method, method == "texto" ? new Dictionary<string, int>(options) { ["iterations"] = 20_000 } : options);
    }

    private static Task<IModel> ModelOf(string method) =>
        Models.GetOrAdd(method, _ => new(() => TrainAsync(Small, Quick(method)))).Value;
}
