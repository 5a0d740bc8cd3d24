using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using TexCluster.Tests.Client.Cluster;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Synthesis.Methods.Coherent.Elements;

namespace TexCluster.Tests.Client;

/// <summary>The files of <c>--id-map</c>, <c>--elements IMAGE</c> and <c>info --preview</c>.</summary>
public sealed class ElementFilesTests : IClassFixture<SecureCluster>, IDisposable
{
    private const int Side = DrawnWall.Side;

    private readonly SecureCluster cluster;
    private readonly Workspace workspace = new(Side, Side);
    private readonly byte[] tones = Textures.BytesOf(DrawnWall.Running.Draw(channels: 1));

    /// <summary>The sample has no joints of its own, and the joints are marked at twice its size.</summary>
    public ElementFilesTests(SecureCluster cluster)
    {
        this.cluster = cluster;
        Save("wall.png", Side, (x, y) => tones[(y * Side) + x]);
        Save("Joints.png", 2 * Side, (x, y) => IsJoint(x / 2, y / 2) ? 255 : 0);
        Save("black.png", Side, (_, _) => 0);
    }

    [Fact]
    public async Task Marked_joints_and_an_id_map_give_the_same_files_by_every_way()
    {
        var direct = Run("synth sample.png -o a.png --elements Joints.png --id-map a-id.png").AssertDone();
        Run("train sample.png -o a.texmodel --elements Joints.png").AssertDone();
        Run("render a.texmodel -o b.png --id-map b-id.png").AssertDone();
        (await cluster.RunAsync(Words("synth sample.png -o c.png --elements Joints.png --id-map c-id.png")))
            .AssertDone();
        await TextureJob.Of("synth").With("input", workspace.Sample).With("output", workspace.PathOf("d.png"))
            .With("elements", workspace.PathOf("Joints.png")).With("id-map", workspace.PathOf("d-id.png")).RunAsync();

        Assert.Contains("from 8 courses of about 6 elements", direct.Output);
        Assert.All("bcd", way => Assert.Equal(Bytes("a.png"), Bytes($"{way}.png")));
        Assert.All("bcd", way => Assert.Equal(Bytes("a-id.png"), Bytes($"{way}-id.png")));
        Assert.Equal(4 * 48, Pixels("a-id.png").Distinct().Count());
    }

    [Fact]
    public void A_manifest_finds_the_joints_beside_it_and_a_batch_sees_them_change()
    {
        File.WriteAllText(
            workspace.PathOf("a.csv"), "input,output,elements\nsample.png,a,Joints.png\nwall.png,b,None\n");
        Run("synth sample.png -o a.png --elements Joints.png").AssertDone();

        Assert.Contains("\"made\":2", Run("batch a.csv -o ./made --json").AssertDone().Output);
        Assert.Equal(Bytes("a.png"), Bytes("made/a.png"));
        Save("Joints.png", Side, (x, y) => IsJoint(y, x) ? 255 : 0);
        Assert.Contains("\"made\":1", Run("batch a.csv -o ./made --json").AssertDone().Output);
        Assert.NotEqual(Bytes("a.png"), Bytes("made/a.png"));
    }

    [Fact]
    public void Each_udim_tile_has_an_id_map_that_continues_the_last()
    {
        Run("train wall.png -o a.texmodel").AssertDone();
        Run("render a.texmodel -o a.png --id-map id.png --size 200 --udim 1001-1002").AssertDone();

        var (left, right) = (Pixels("id.1001.png"), Pixels("id.1002.png"));
        Assert.InRange(Enumerable.Range(0, 200).Count(y => left[(y * 200) + 199] == right[y * 200]), 100, 200);
    }

    [Theory]
    [InlineData("synth sample.png --id-map id.png", "none were found or looked for. Paint the joints white")]
    [InlineData("synth wall.png --id-map id.png --size 50", "this size holds none")]
    [InlineData("synth wall.png --id-map id.png --revision 1", "revision 1 keeps none")]
    [InlineData("synth wall.png --id-map id.png --method gaussian", "gaussian keeps none")]
    [InlineData("synth wall.png --id-map id.jpg", "Use a .png")]
    [InlineData("synth wall.png --elements black.png", "outlines too few whole elements")]
    [InlineData("synth wall.png --elements Joints.png --revision 1", "--revision 1 keeps none")]
    [InlineData("mix wall.png sample.png --elements Joints.png", "a mix has several")]
    [InlineData("batch wall.png --elements Joints.png", "in a manifest")]
    public void A_refusal_gives_the_remedy_and_leaves_no_file(string line, string words)
    {
        var before = workspace.Files;

        Run($"{line} -o out.png").AssertError(2, words);

        Assert.Equal(before, workspace.Files);
    }

    [Theory]
    [InlineData("wall.png")]
    [InlineData("sample.png --elements Joints.png")]
    public void A_preview_outlines_the_elements_along_their_joints(string input)
    {
        Run($"info {input} --preview a.png").AssertDone();

        var lines = Pixels("a.png").Index().Where(pixel => pixel.Item == new Rgb24(255, 0, 255)).ToArray();
        Assert.All(lines, pixel => Assert.True(IsJoint(pixel.Index % Side, pixel.Index / Side)));
        Assert.InRange(lines.Length, 0.9 * 48 * (40 + 30), 48 * (40 + 30));
    }

    [Fact]
    public void Without_elements_a_preview_of_a_model_shows_its_lattice()
    {
        Run("train wall.png -o a.texmodel --elements none --lattice 0,30").AssertDone();
        Run("info a.texmodel --preview a.png").AssertDone();

        Assert.InRange(Pixels("a.png").Count(pixel => pixel == new Rgb24(0, 255, 255)), 7 * Side, 9 * Side);
    }

    public void Dispose() => workspace.Dispose();

    private bool IsJoint(int x, int y) => tones[(y * Side) + x] < 30;

    private string[] Words(string line) =>
        [.. line.Split(' ').Select(word => word.Contains('.') ? workspace.PathOf(word) : word)];

    private Outcome Run(string line) => Outcome.Of(Words(line));

    private byte[] Bytes(string name) => File.ReadAllBytes(workspace.PathOf(name));

    private Rgb24[] Pixels(string name)
    {
        using var image = Image.Load<Rgb24>(workspace.PathOf(name));
        var pixels = new Rgb24[image.Width * image.Height];
        image.CopyPixelDataTo(pixels);
        return pixels;
    }

    private void Save(string name, int side, Func<int, int, int> tone)
    {
        byte[] pixels = [.. Enumerable.Range(0, side * side).Select(at => (byte)tone(at % side, at / side))];
        using var image = Image.LoadPixelData<L8>(pixels, side, side);
        image.SaveAsPng(workspace.PathOf(name));
    }
}
