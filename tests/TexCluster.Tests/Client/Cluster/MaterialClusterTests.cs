using System.Text.Json;
using System.Text.RegularExpressions;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;
using TexCluster.Protocol.Blobs;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Client.Cluster;

/// <summary>The commands on material folders and UDIM tiles give a cluster's user what a local run gives.</summary>
public sealed class MaterialClusterTests : IClassFixture<SecureCluster>, IDisposable
{
    /// <summary>Windows forbids some of these characters in a name.</summary>
    private static readonly string Asset = OperatingSystem.IsWindows() ? "=é 'rock'" : "=é 'rock' \"<b>\"";

    private readonly Workspace work = new();
    private readonly SecureCluster cluster;

    public MaterialClusterTests(SecureCluster cluster)
    {
        this.cluster = cluster;
        Directory.CreateDirectory(Path.Join(Material, "old"));
        Directory.CreateDirectory(work.PathOf("out"));
        File.Copy(work.Sample, Path.Join(Material, $"{Asset}_Color.png"));
        File.WriteAllText(Path.Join(Material, $"{Asset}.usdc"), "a scene");
        using var height = Image.Load<L16>(work.Sample);
        height.SaveAsPng(
            Path.Join(Material, $"{Asset}_Height.png"),
            new PngEncoder { BitDepth = PngBitDepth.Bit16, ColorType = PngColorType.Grayscale });
    }

    private string Material => work.PathOf(Asset);

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task A_material_and_its_preview_have_the_local_bytes_and_report()
    {
        var (names, report) = await AssertSameAsync(
            "synth", Material + "/", "-o", Out(Asset), "--size", "67x50", "--preview", Out("lit.png"));

        Assert.Equal([$"{Asset}/{Asset}_Color.png", $"{Asset}/{Asset}_Height.png", "lit.png"], names);
        Assert.Contains($"{Asset}.usdc", report.Output + report.Error);
    }

    [Theory, InlineData("lib"), InlineData("pack.zip/b"), InlineData("one.zip")]
    public async Task Subfolders_archives_and_one_of_several_materials_have_the_local_bytes_and_report(string input)
    {
        using var studio = new Studio();
        Scan.Save(studio, "lib", "textures/a_d.png=color textures/a_n.png=dx Previews/a.png=color1 a.7z=text");
        Scan.Save(studio, "two", "a_col.png=color a_nrm.png=gl b_col.png=color1 b_nrm.png=gl1");
        Scan.Zip(studio, "two", "pack.zip");
        Scan.Zip(studio, "lib", "one.zip");

        var (names, _) = await AssertSameAsync("synth", studio[input], "-o", Out(""), "--size", "40");

        Assert.Equal(2, names.Length);
    }

    [Fact]
    public async Task A_guided_material_has_the_local_bytes_and_report()
    {
        using var map = new Image<L8>(2, 2) { [1, 0] = new L8(255) };
        map.SaveAsPng(work.PathOf("from.png"));
        map[0, 1] = new L8(255);
        map.SaveAsPng(work.PathOf("to.png"));

        var (names, _) = await AssertSameAsync(
            "synth", Material, "--guide", work.PathOf("from.png"), work.PathOf("to.png"),
            "-o", Out(""), "--size", "90");

        Assert.Equal([$"{Asset}_Color.png", $"{Asset}_Height.png"], names);
    }

    [Fact]
    public async Task A_material_is_trained_and_drawn_as_tiles()
    {
        await AssertSameAsync("train", Material, "-o", Out("a.texmodel"));
        File.Move(Out("a.texmodel"), work.PathOf("a.texmodel"));

        var (names, _) = await AssertSameAsync(
            "render", work.PathOf("a.texmodel"), "-o", Out("tiles"), "--size", "32", "--udim", "1001,1012");

        Assert.Equal(4, names.Length);
        Assert.Contains($"tiles/{Asset}_Height.1012.png", names);
    }

    [Fact]
    public async Task The_tiles_of_an_image_are_fetched_under_another_stem()
    {
        Outcome.Of("train", work.Sample, "-o", work.PathOf("a.texmodel")).AssertDone();
        string[] render =
            ["render", work.PathOf("a.texmodel"), "-o", Out("rock.png"), "--size", "32", "--udim", "1001-1002"];
        Assert.Equal(["rock.1001.png", "rock.1002.png"], (await AssertSameAsync(render)).Names);

        var id = await cluster.DetachAsync(render);
        (await cluster.RunAsync("jobs", "get", id, "-o", work.PathOf("got/new.png"))).AssertDone();

        Assert.Equal(["new.1001.png", "new.1002.png"], HashesIn("got").Keys);
        Assert.Equal(HashesIn("out").Values, HashesIn("got").Values);
    }

    [Fact]
    public async Task A_detached_material_is_fetched_into_another_folder_but_never_over_its_input()
    {
        string[] synth = ["synth", Material, "-o", Out(""), "--size", "40"];
        var id = await cluster.DetachAsync(synth);
        Assert.Empty(HashesIn("out"));
        var local = Outcome.Of(synth).AssertDone();

        (await cluster.RunAsync("jobs", "get", id, "-o", Material)).AssertError(2, "would overwrite the input");
        var fetched = (await cluster.RunAsync("jobs", "get", id, "-o", work.PathOf("got"))).AssertDone();

        Assert.Equal(HashesIn("out"), HashesIn("got"));
        Assert.StartsWith($"{work.PathOf("got")}: 40x40", fetched.Output);
        Assert.Equal(local.OutputLines[1..], fetched.OutputLines[1..]);
    }

    [Fact]
    public async Task A_warning_comes_back_and_is_kept_with_the_job()
    {
        string[] synth = ["synth", Path.Join(Material, $"{Asset}_Height.png"), "-o", Out("a.tga"), "--size", "40"];
        var warning = (await AssertSameAsync(synth)).Report.Error.TrimEnd();
        Assert.StartsWith("warning: ", warning);

        var json = JsonElement.Parse((await cluster.RunAsync([.. synth, "--json"])).Output);
        var id = json.GetProperty("id").GetString();

        Assert.Equal(warning, $"warning: {json.GetProperty("warnings")[0].GetString()}");
        Assert.Equal(warning, (await cluster.RunAsync("jobs", "get", id, "-o", Out("b.tga"))).Error.TrimEnd());
        Assert.Matches("warning +.*rounded", (await cluster.RunAsync("jobs", "show", id)).Output);
    }

    [Theory]
    [InlineData("/old", "new/big", "holds no image")]
    [InlineData("", "new/big.png", "a folder of maps")]
    public async Task A_refusal_has_the_local_words_and_leaves_no_folder(string member, string output, string words)
    {
        string[] synth = ["synth", Material + member, "-o", Out(output)];

        var outcome = await cluster.RunAsync(synth);

        outcome.AssertError(2, words);
        Assert.Equal(Outcome.Of(synth), outcome);
        Assert.Empty(Directory.GetFileSystemEntries(Out("")));
    }

    private static Outcome WithoutTime(Outcome outcome) =>
        outcome with { Output = Regex.Replace(outcome.Output, @" in \d+\.\d+ s", "") };

    private string Out(string name) => Path.Join(work.PathOf("out"), name);

    private async Task<(string[] Names, Outcome Report)> AssertSameAsync(params string[] arguments)
    {
        var local = Outcome.Of(arguments).AssertDone();
        var expected = HashesIn("out");
        Directory.Delete(Out(""), recursive: true);

        var remote = (await cluster.RunAsync(arguments)).AssertDone();

        Assert.Equal(expected, HashesIn("out"));
        Assert.Equal(WithoutTime(local), WithoutTime(remote));
        return ([.. expected.Keys], remote);
    }

    private SortedDictionary<string, BlobId> HashesIn(string folder) => new(
        Directory.GetFiles(work.PathOf(folder), "*", SearchOption.AllDirectories).ToDictionary(
            path => Path.GetRelativePath(work.PathOf(folder), path).Replace('\\', '/'),
            path => BlobId.Of(File.ReadAllBytes(path))),
        StringComparer.Ordinal);
}
