using System.Text.Json;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Client;

public sealed class LatticeOptionTests : IDisposable
{
    private readonly Workspace workspace = new(120, 110);

    private string Model => workspace.PathOf("a.texmodel");

    /// <summary>The sample has 6 bricks in each of its 16 courses, in a running bond.</summary>
    [Fact]
    public void Info_gives_the_bond_of_an_image_and_of_its_model()
    {
        var bricks = Checkout.PathOf("samples/bricks.png");
        Outcome.Of("train", bricks, "-o", Model).AssertDone();

        Assert.Equal(["21.3,-16", "21.3,16"], LatticeOf(bricks).Split(',').Chunk(2).Select(JoinedByComma).Order());
        Assert.Equal(LatticeOf(bricks), LatticeOf(Model));
        Assert.Contains($"lattice: {LatticeOf(bricks)} (cells", Outcome.Of("info", Model).Output);
        Assert.Equal("none", LatticeOf(Checkout.PathOf("samples/pebbles.png")));
    }

    [Theory]
    [InlineData("--revision", "1")]
    [InlineData("--elements", "none")]
    public void Counts_give_the_quilt_its_bond(string option, string value)
    {
        var bricks = Checkout.PathOf("samples/bricks.png");

        Outcome.Of("train", bricks, "-o", Model, "--lattice", "6x16", option, value).AssertDone();

        Assert.Equal(["21.3,-16", "21.3,16"], LatticeOf(Model).Split(',').Chunk(2).Select(JoinedByComma).Order());
        Assert.DoesNotContain("elements", Outcome.Of("info", Model).Output);
    }

    [Theory]
    [InlineData("1x5", "0,22")]
    [InlineData("4X1", "30,0")]
    [InlineData("none", "none")]
    [InlineData("0,24.5", "0,24.5")]
    [InlineData("-3,-20", "3,20")]
    [InlineData("2,0,0,110", "2,0,0,110")]
    [InlineData("10,0,40,25", "10,0,0,25")]
    public void A_model_keeps_the_lattice_that_is_given(string given, string kept)
    {
        var direct = workspace.Synth("--lattice", given, "--size", "150");
        Outcome.Of("train", workspace.Sample, "-o", Model, "--lattice", given).AssertDone();
        Outcome.Of("render", Model, "-o", workspace.Out, "--size", "150").AssertDone();

        Assert.Equal(kept, LatticeOf(Model));
        Assert.Equal(direct, File.ReadAllBytes(workspace.Out));
        Assert.NotEqual(direct, workspace.Synth("--size", "150"));
    }

    /// <summary>In another column, 30,0 would be a spreadsheet's way to write 30.</summary>
    [Theory]
    [InlineData("a.csv", "input,output,lattice\nsample.png,a,\"30,0\"\n")]
    [InlineData("a.toml", "[[item]]\ninput = 'sample.png'\noutput = 'a'\nlattice = '30,0'\n")]
    [InlineData("b.toml", "[[item]]\ninput = 'sample.png'\noutput = 'a'\nlattice = [30, 0]\n")]
    [InlineData("c.csv", "input,output,lattice\nsample.png,a,4x1\n")]
    public void A_manifest_gives_it_as_synth_does(string name, string text)
    {
        File.WriteAllText(workspace.PathOf(name), text);

        Outcome.Of("batch", workspace.PathOf(name), "-o", workspace.PathOf("made"), "--size", "90").AssertDone();

        Assert.Equal(
            workspace.Synth("--lattice", "30,0", "--size", "90"), File.ReadAllBytes(workspace.PathOf("made/a.png")));
    }

    [Theory]
    [InlineData("--lattice 24", "is not a lattice. Use auto, none")]
    [InlineData("--lattice 1,2,3", "is not a lattice")]
    [InlineData("--lattice NaN,4", "is not a lattice")]
    [InlineData("--lattice 0x4", "counts such as 5x14")]
    [InlineData("--lattice 2.5x4", "is not a lattice")]
    [InlineData("--lattice 1x1", "has no repeat")]
    [InlineData("--lattice 64x24", "less than 4 pixels for an element of")]
    [InlineData("--lattice 0,0", "less than 2 pixels")]
    [InlineData("--lattice 10,5,20,10", "not parallel")]
    [InlineData("--lattice 0,111", "is larger than")]
    [InlineData("--lattice none --method gaussian", "not an option of --method gaussian")]
    public void A_bad_lattice_is_refused(string options, string words) =>
        Outcome.Of(["synth", workspace.Sample, "-o", workspace.Out, .. options.Split(' ')]).AssertError(2, words);

    public void Dispose() => workspace.Dispose();

    private static string JoinedByComma(string[] numbers) => string.Join(',', numbers);

    private static string LatticeOf(string file) =>
        JsonElement.Parse(Outcome.Of("info", file, "--json").AssertDone().Output).GetProperty("lattice").GetString();
}
