using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Client;

public sealed class MixCommandTests : IDisposable
{
    private readonly Workspace workspace = new();

    public MixCommandTests()
    {
        using var file = File.Create(Other);
        var format = new PixelFormat(2, SampleType.UInt16, HasAlpha: true);
        ImageFormats.Write(Blobs(new Size(36, 52), format), ImageFormat.Png, file);
    }

    private string Other => workspace.PathOf("other.png");

    [Theory, InlineData("coherent"), InlineData("gmm")]
    public void All_the_weight_on_one_input_gives_the_bytes_of_synth(string method) => Assert.Equal(
        workspace.Synth(["--seed", "3", .. Quick(method)]), Mix(["--weights", "1,0", "--seed", "3", .. Quick(method)]));

    [Theory, InlineData("coherent"), InlineData("gmm")]
    public void A_stored_blend_renders_the_bytes_of_mix_in_the_format_that_holds_both_inputs(string method)
    {
        var model = workspace.PathOf("blend.texmodel");
        var direct = Mix(["--weights", "0.6,0.4", "--seed", "5", .. Quick(method)]);

        Outcome.Of(["mix", workspace.Sample, Other, "-o", model, "--weights", "3,2", .. Quick(method)]).AssertDone();
        var rendered = Outcome.Of("render", model, "-o", workspace.Out, "--seed", "5").AssertDone();

        Assert.Equal(direct, File.ReadAllBytes(workspace.Out));
        Assert.Contains("96x80 16-bit RGBA", rendered.Output);
    }

    [Fact]
    public void A_stored_blend_keeps_its_map_and_does_not_claim_to_be_seamless()
    {
        var model = workspace.PathOf("blend.texmodel");
        var direct = Mix("--map", Other);

        Outcome.Of("mix", workspace.Sample, Other, "-o", model, "--map", Other).AssertDone();
        var rendered = Outcome.Of("render", model, "-o", workspace.Out).AssertDone();

        Assert.Equal(direct, File.ReadAllBytes(workspace.Out));
        Assert.DoesNotContain("seamless", rendered.Output);
        Assert.NotEqual(direct, Mix());
    }

    [Fact]
    public void A_manifest_finds_its_map_beside_itself()
    {
        var manifest = workspace.PathOf("list.csv");
        File.WriteAllText(manifest, $"input,map,output\n{workspace.Sample} | other.png,other.png,blend.png\n");

        Outcome.Of("batch", manifest, "-o", workspace.PathOf("made")).AssertDone();

        Assert.Equal(Mix("--map", Other), File.ReadAllBytes(workspace.PathOf("made/blend.png")));
    }

    [Fact]
    public void A_grey_map_cannot_weigh_three_inputs() => Outcome
        .Of("mix", workspace.Sample, Other, Other, "-o", workspace.Out, "--map", Other)
        .AssertError(2, "red, green and blue");

    [Fact]
    public async Task Narrower_vectors_change_no_byte()
    {
        var narrow = workspace.PathOf("narrow.png");

        var outcome = await CommandProcess.RunAsync(
            ["DOTNET_EnableAVX2=0"], "mix", workspace.Sample, Other, "-o", narrow, "--map", Other);

        outcome.AssertDone();
        Assert.Equal(Mix("--map", Other), await File.ReadAllBytesAsync(narrow));
    }

    [Theory, InlineData("coherent"), InlineData("gmm")]
    public void The_middle_of_a_strip_is_the_even_blend(string method)
    {
        string[] options = ["--size", "40", .. Quick(method)];
        var strip = ImageDecoder.Decode("strip", new MemoryStream(Mix(["--steps", "3", .. options])));
        var even = ImageDecoder.Decode("even", new MemoryStream(Mix(options)));

        Assert.Equal(new Size(120, 40), strip.Size);
        Assert.Equal(BytesOf(even), BytesOf(strip.Crop(new Window(40, 0, 40, 40))));
    }

    [Theory]
    [InlineData("mix a.png -o c.png", "INPUTS names 1 file. Name 2 to 8")]
    [InlineData("mix a.png b.png -o c.png --weights 0,7,0,3", "decimals with a point")]
    [InlineData("mix a.png b.png -o c.png --weights 1,1 --steps 3", "Keep one")]
    [InlineData("mix a.png b.png -o c.png --steps 1", "--steps 1 is out of range")]
    [InlineData("mix a.png b.png c.png d.png -o e.png --steps 3", "there are 4")]
    [InlineData("mix a.png b.png -o c.png --steps 20 --size 4096", "81920x4096")]
    [InlineData("mix a.png b.png -o c.png --steps 3 --window 0,0,8x8", "--window cuts one texture")]
    [InlineData("mix a.png b.png -o c.texmodel --steps 3", "can hold one blend")]
    [InlineData("mix a.png b.png -o c.texmodel --size 64", "Give those to `render`")]
    [InlineData("mix a.png b.png -o c.png --map m.png --method gmm", "can follow a --map. Use coherent.")]
    [InlineData("mix a.png b.png -o c.png --map m.png --weights 1,1", "so does --weights. Keep one")]
    [InlineData("mix a.png b.png -o c.png --map m.png --steps 3", "so does --steps. Keep one")]
    [InlineData("mix a.png b.png c.png d.png e.png -o f.png --map m.png", "there are 5")]
    [InlineData("style a.png -o c.png", "style needs --texture")]
    [InlineData("style a.png --texture b.png -o c.png --strength 0,5", "decimals with a point")]
    [InlineData("style a.png --texture b.png -o c.png --strength 1.1", "from 0 to 1")]
    [InlineData("style a.png --texture b.png -o c.png --strength NaN", "from 0 to 1")]
    [InlineData("style a.png --texture b.png -o c.png --method sliced", "not a method that can style. Use ")]
    public void Bad_usage_is_refused_before_any_file_is_read(string line, string words) =>
        Outcome.Of(line.Split(' ')).AssertError(2, words);

    public void Dispose() => workspace.Dispose();

    private static string[] Quick(string method) =>
        method == "gmm" ? ["--method", method, "--scales", "2", "--patch", "3"] : [];

    private byte[] Mix(params string[] options)
    {
        Outcome.Of(["mix", workspace.Sample, Other, "-o", workspace.Out, .. options]).AssertDone();
        return File.ReadAllBytes(workspace.Out);
    }
}
