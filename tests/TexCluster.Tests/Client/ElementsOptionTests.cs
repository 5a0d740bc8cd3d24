using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Synthesis.Methods.Coherent.Elements;

namespace TexCluster.Tests.Client;

public sealed class ElementsOptionTests : IDisposable
{
    private const string Found = "8 courses of about 6 elements";

    private readonly Workspace workspace = new();

    public ElementsOptionTests()
    {
        var tones = Textures.BytesOf(DrawnWall.Running.Draw(channels: 1));
        using var wall = Image.LoadPixelData<L8>(tones, DrawnWall.Side, DrawnWall.Side);
        wall.SaveAsPng(workspace.Sample);
    }

    [Fact]
    public void Synth_render_and_batch_lay_the_same_wall_and_say_what_was_found()
    {
        var (model, manifest) = (workspace.PathOf("a.texmodel"), workspace.PathOf("a.csv"));
        File.WriteAllText(manifest, "input,output,elements\nsample.png,a,auto\nsample.png,b,none\n");
        var direct = workspace.Synth();

        Outcome.Of("train", workspace.Sample, "-o", model).AssertDone();
        Outcome.Of("batch", manifest, "-o", workspace.PathOf("made")).AssertDone();

        Assert.Contains($"from {Found}", Outcome.Of("render", model, "-o", workspace.Out).AssertDone().Output);
        Assert.Equal(direct, File.ReadAllBytes(workspace.Out));
        Assert.Equal(direct, File.ReadAllBytes(workspace.PathOf("made/a.png")));
        Assert.NotEqual(direct, File.ReadAllBytes(workspace.PathOf("made/b.png")));
        Assert.Contains($"elements: {Found}", Outcome.Of("info", model).Output);
        Assert.Contains($"elements: {Found}", Outcome.Of("info", workspace.Sample).Output);
        Assert.Contains("quilted", Outcome.Of("render", model, "-o", workspace.Out, "--size", "50").Output);
    }

    [Fact]
    public void A_size_that_holds_no_whole_elements_is_warned_of() => Assert.Contains(
        "Use a larger --size", Outcome.Of("synth", workspace.Sample, "-o", workspace.Out, "--size", "50").Error);

    [Fact]
    public void Joints_that_give_no_elements_are_warned_of_by_every_command_until_the_quilt_is_asked_for()
    {
        // Of these 16 cells the edges cut all but 4, which are too few to lay.
        var model = workspace.PathOf("a.texmodel");
        var tones = Enumerable.Range(0, 240 * 240).Select(at => (X: (at % 240) + 45, Y: (at / 240) + 55))
            .Select(p => (byte)(p.X % 85 < 5 || p.Y % 80 < 5 ? 20 : 150 + (10 * ((p.X / 85) + (p.Y / 80))))).ToArray();
        using var paving = Image.LoadPixelData<L8>(tones, 240, 240);
        paving.SaveAsPng(workspace.Sample);
        string[][] lines =
        [
            ["synth", workspace.Sample, "-o", workspace.Out], ["train", workspace.Sample, "-o", model],
            ["render", model, "-o", workspace.Out], ["info", workspace.Sample],
            ["batch", Path.GetDirectoryName(workspace.Sample), "-o", workspace.PathOf("made")],
        ];

        Assert.All(lines, line => Assert.Contains("no whole elements were found", Outcome.Of(line).Error));
        Assert.DoesNotContain("warning", Outcome.Of([.. lines[0], "--elements", "none"]).Error);
    }

    [Fact]
    public void Counts_keep_elements() => Assert.Contains(
        Found, Outcome.Of("synth", workspace.Sample, "-o", workspace.Out, "--lattice", "6x8").AssertDone().Output);

    [Fact]
    public void None_and_the_first_revision_give_the_quilt() =>
        Assert.Equal(workspace.Synth("--revision", "1"), workspace.Synth("--elements", "none"));

    [Theory]
    [InlineData("synth @ --lattice none")]
    [InlineData("synth @ --lattice 0,30")]
    [InlineData("mix @ @ --elements none")]
    public void What_keeps_the_quilt_draws_as_the_first_revision_does(string line)
    {
        Assert.Equal(Run("1"), Run("2"));

        byte[] Run(string revision)
        {
            var words = line.Split(' ').Select(word => word == "@" ? workspace.Sample : word);
            Outcome.Of([.. words, "-o", workspace.Out, "--revision", revision]).AssertDone();
            return File.ReadAllBytes(workspace.Out);
        }
    }

    [Fact]
    public void A_mix_with_one_share_is_that_samples_wall()
    {
        var direct = workspace.Synth();

        Outcome.Of("mix", workspace.Sample, workspace.Sample, "--weights", "1,0", "-o", workspace.Out).AssertDone();

        Assert.Equal(direct, File.ReadAllBytes(workspace.Out));
    }

    [Fact]
    public void Another_word_is_refused() =>
        Outcome.Of("synth", workspace.Sample, "-o", workspace.Out, "--elements", "all").AssertError(2, "auto, none");

    public void Dispose() => workspace.Dispose();
}
