using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Options;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Client.Studio;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Client;

/// <summary><c>style</c> and <c>recolor</c> on materials.</summary>
public sealed class WholeMaterialTests : IDisposable
{
    private static readonly Size Wide = new(80, 70);
    private readonly Studio studio = new();
    private readonly string rock, halves, red;

    public WholeMaterialTests()
    {
        rock = studio.SaveMaterial("rock", new Size(64, 64));
        halves = studio.Save("halves.png", Draw(Wide, Rgb, (x, _, _) => x < 40 ? 0.1f : 0.9f));
        red = studio.Save("red.png", Draw(Small, Rgb, (x, _, channel) => channel == 0 ? 0.5f + (x / 99f) : 0.1f));
    }

    public void Dispose() => studio.Dispose();

    [Theory]
    [InlineData("recolor", "--like")]
    [InlineData("style", "--texture")]
    public void With_one_image_only_the_colour_map_changes(string command, string flag)
    {
        studio.Save("rock/rock_ao.jpg", Blobs(new Size(32, 32), Grey));
        File.Delete(studio["rock/rock_nor_gl.png"]);
        studio.Save("rock/rock_nor_gl.exr",
            Draw(new Size(64, 64), RgbFloat, (x, _, c) => c == 2 ? 0.9f : (x - 32) / 99f));

        var whole = Run(command, rock, flag, red, "-o", studio["out"]);
        var alone = Run(command, rock, flag, red, "-o", studio["alone.png"]);

        Assert.Equal(Bytes("alone.png"), Bytes("out/rock_color.png"));
        Assert.NotEqual(Bytes("rock/rock_color.png"), Bytes("out/rock_color.png"));
        Assert.Equal(Bytes("rock/rock_ao.jpg"), Bytes("out/rock_ao.png"));
        Assert.All(
            ["rock_height.png", "rock_rough.tga", "rock_nor_gl.exr"],
            map => Assert.Equal(Bytes($"rock/{map}"), Bytes($"out/{map}")));
        Assert.Contains("rock_color.png is used", alone.Error);
        Assert.DoesNotContain("is used", whole.Error);
    }

    [Fact]
    public void Data_in_the_alpha_of_a_colour_map_neither_hides_colour_nor_changes()
    {
        var (colour, width) = (SamplesOf(studio.Load("rock/rock_color.png")), 64);
        Run("recolor", rock, "--like", red, "-o", studio["plain"]);
        File.Delete(studio["rock/rock_color.png"]);
        var packed = Draw(new Size(64, 64), Rgba, (x, y, c) => c < 3 ? colour[(3 * ((y * width) + x)) + c] : x / 32);
        studio.Save("rock/rock_albedo_smoothness.png", packed);

        Run("recolor", rock, "--like", red, "-o", studio["out"]);
        Run("style", halves, "--texture", rock, "-o", studio["styled"]);

        var result = studio.Load("out/rock_albedo_smoothness.png");
        Assert.Equal(Channel(packed, 3), Channel(result, 3));
        Assert.Equal(Channel(studio.Load("plain/rock_color.png"), 0), Channel(result, 0));
        Assert.InRange(Channel(studio.Load("styled/rock_albedo_smoothness.png"), 3).Average(), 0.1, 0.9);
    }

    [Theory]
    [InlineData("coherent")]
    [InlineData("gmm")]
    public void Every_map_is_drawn_in_register_and_only_the_colour_is_shaded(string method)
    {
        Run(["style", halves, "--texture", rock, "-o", studio["out"], "--strength", "1", .. Quick(method)]);

        // In the sample, roughness is 1 - height, and the normal leans by 2 height - 1.
        var (height, rough) = (Samples("out/rock_height.png"), Samples("out/rock_rough.tga"));
        var normals = Samples("out/rock_nor_gl.png").Select(sample => (2 * sample) - 1).Chunk(3).ToArray();
        Assert.Equal(Wide.Area, height.Length);
        Assert.InRange(height.Zip(rough, (a, b) => Math.Abs(a + b - 1)).Max(), 0, 0.015);
        Assert.InRange(height.Zip(normals, (a, n) => Math.Abs(MathF.Sin((2 * a) - 1) - n[0])).Average(), 0, 0.02);
        Assert.All(normals, normal => Assert.Equal(1, normal.Sum(part => part * part), 0.03));

        var reds = Channel(studio.Load("out/rock_color.png"), 0);
        Assert.InRange(Step(reds), 0.1, 1);
        Assert.InRange(Step(reds) - Step(height), 0.05, 1);
        Assert.InRange(Correlation(Dark(reds), Dark(height)), 0.7, 1);

        static float[] Dark(float[] map) => [.. map.Where((_, at) => at % Wide.Width < 30)];
        static float Step(float[] map) => map.Where((_, at) => at % Wide.Width >= 50).Average() - Dark(map).Average();
    }

    [Fact]
    public void A_material_as_content_shows_through_in_each_shared_map_and_keeps_its_opacity()
    {
        studio.Save("wall/wall_color.png", studio.Load("halves.png"));
        studio.Save("wall/wall_gloss.png", Draw(Wide, Grey, (_, y, _) => y / 70f));
        studio.Save("wall/wall_opacity.png", Draw(Wide, Grey, (x, _, _) => x % 2));
        studio.Save("wall/wall_metalness.png", Draw(Wide, Grey, (_, y, _) => y % 2));

        var said = Run("style", studio["wall"], "--texture", rock, "-o", studio["out"], "--strength", "0.5").Error;
        Run("style", halves, "--texture", rock, "-o", studio["plain"], "--strength", "0.5");
        Run("style", studio["wall"], "--texture", rock, "-o", studio["back"], "--strength", "0");

        var expected = Samples("plain/rock_rough.tga")
            .Zip(Samples("wall/wall_gloss.png"), (drawn, gloss) => (0.75f * drawn) + (0.25f * (1 - gloss)));
        Assert.InRange(expected.Zip(Samples("out/rock_rough.tga"), (a, b) => Math.Abs(a - b)).Max(), 0, 1.1 / 255);
        Assert.Equal(Bytes("plain/rock_height.png"), Bytes("out/rock_height.png"));
        Assert.Equal(Bytes("wall/wall_opacity.png"), Bytes("out/wall_opacity.png"));
        Assert.Contains("wall_metalness.png is left out", said);
        Assert.All(studio.Names("wall"), map => Assert.Equal(Bytes($"wall/{map}"), Bytes($"back/{map}")));
    }

    [Theory]
    [InlineData("recolor", "--like")]
    [InlineData("style", "--texture")]
    public void A_material_with_no_colour_map_is_refused(string command, string flag)
    {
        File.Delete(studio["rock/rock_color.png"]);

        Assert.Contains("no colour map to work on", Outcome.Of([command, rock, flag, red, "-o", studio["out"]]).Error);
        Assert.False(Directory.Exists(studio["out"]));
    }

    [Theory]
    [InlineData("recolor", "--like")]
    [InlineData("style", "--texture")]
    public void Roles_the_format_and_the_preview_are_followed(string command, string flag)
    {
        Run(command, rock, flag, rock, "-o", studio["out"], "--role", "rock_height.png=skip", "--format", "tif",
            "--preview", studio["look.png"]);

        Assert.Equal(["rock_color.tif", "rock_nor_gl.tif", "rock_rough.tif"], studio.Names("out"));
        Assert.Equal(new Size(192, 192), studio.Load("look.png").Size);
    }

    [Fact]
    public void Float_colour_is_read_as_the_user_says()
    {
        var grey = studio.Save("grey.exr", Draw(Small, RgbFloat, (_, _, _) => 0.5f));

        Run("recolor", red, "--like", grey, "-o", studio["out.png"], "--float-color", "srgb");

        Assert.All(Samples("out.png"), sample => Assert.Equal(0.5, sample, 0.01));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Through_the_wire_the_maps_and_a_thumbnail_have_the_local_bytes(bool isStyle)
    {
        using var local = Local();
        await RunAsync("local", local);
        await RunAsync("wire", new WireExecutor());

        Assert.Equal(isStyle ? Wide : new Size(64, 64), studio.Load("local.png").Size);
        Assert.Equal(Bytes("local.png"), Bytes("wire.png"));
        Assert.All(studio.Names("rock"), map => Assert.Equal(Bytes($"local/{map}"), Bytes($"wire/{map}")));

        async Task RunAsync(string name, IExecutor executor)
        {
            var writing = new OutputSettings(Preview: studio[$"{name}.png"]) { IsThumbnail = true };
            IJob job = isStyle
                ? new StyleJob(halves, rock, studio[name], 0.7f, MethodCatalogue.DefaultSettings, 0)
                {
                    Writing = writing,
                }
                : new RecolourJob(rock, [red], studio[name], Weights.Equal(1)) { Writing = writing };
            using var files = new LocalFiles(job.Inputs, job.Outputs);
            await job.RunAsync(files, executor);
            files.Commit();
        }
    }

    private static Outcome Run(params string[] arguments) => Outcome.Of(arguments).AssertDone();

    private byte[] Bytes(string name) => BytesOf(studio.Load(name));

    private float[] Samples(string name) => SamplesOf(studio.Load(name));
}
