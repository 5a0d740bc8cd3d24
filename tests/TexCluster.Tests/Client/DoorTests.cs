using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using TexCluster.Protocol.Blobs;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Seed.Dashboard;
using static TexCluster.Tests.Client.Studio;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Client;

/// <summary>A job gives the same bytes from flags, a manifest, the HTTP API and the library.</summary>
public sealed class DoorTests : IClassFixture<OpenCluster>, IDisposable
{
    private readonly Studio studio = new();
    private readonly OpenCluster cluster;

    public DoorTests(OpenCluster cluster)
    {
        this.cluster = cluster;
        studio.Save("a.png", new Scan(0, 48).Draw("color"));
        studio.Save("b.png", Blobs(Small, Rgb));
        studio.Save("m.png", Draw(new(48, 48), Grey, (x, y, _) => x is > 9 and < 24 && y is > 9 and < 30 ? 1 : 0));
    }

    public void Dispose() => studio.Dispose();

    /// <param name="options">As name=value, with | between the values of a list.</param>
    [Theory]
    [InlineData("synth", "guide=m.png|m.png variety=20")]
    [InlineData("fill", "mask=m.png from=b.png")]
    [InlineData("fill", "make-tile= band=5")]
    [InlineData("style", "texture=b.png strength=0.5")]
    [InlineData("recolor", "like=b.png|m.png weights=3,1")]
    public async Task Each_command_gives_the_same_bytes_from_every_door(string command, string options)
    {
        var pairs = options.Split(' ').Select(pair => pair.Split('=')).ToList();
        string[] WordsOf(string value) => [.. value.Split('|', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.EndsWith(".png", StringComparison.Ordinal) ? studio[word] : word)];
        var flagWords = pairs.SelectMany(pair => WordsOf(pair[1]).Prepend($"--{pair[0]}"));
        Outcome.Of([command, studio["a.png"], "-o", studio["flags.png"], .. flagWords])
            .AssertDone();

        File.WriteAllLines(studio["list.csv"],
        [
            $"command;input;{string.Join(';', pairs.Select(pair => pair[0]))}",
            $"{command};a.png;"
            + $"{string.Join(';', pairs.Select(pair => pair[1] is "" ? "yes" : pair[1].Replace("3,1", "3 1")))}",
        ]);
        Outcome.Of("batch", studio["list.csv"], "-o", studio["local"]).AssertDone();
        Assert.Contains("1 already done", Outcome.Of("batch", studio["list.csv"], "-o", studio["local"]).Output);
        (await cluster.RunAsync("batch", studio["list.csv"], "-o", studio["farm"])).AssertDone();

        var job = pairs.Aggregate(
            TextureJob.Of(command).With("input", studio["a.png"]).With("output", studio["library.png"]),
            (earlier, pair) => earlier.With(pair[0], WordsOf(pair[1])));
        await job.RunAsync();

        using var answer = await SubmitAsync(JsonNode.Parse(job.ToJson()));
        var id = JsonElement.Parse(await answer.Content.ReadAsStringAsync()).GetProperty("id").GetString();
        (await cluster.RunAsync("jobs", "get", id, "-o", studio["http.png"])).AssertDone();

        Assert.All(["local/a.png", "farm/a.png", "library.png", "http.png"], file =>
            Assert.Equal(File.ReadAllBytes(studio["flags.png"]), File.ReadAllBytes(studio[file])));
    }

    [Fact]
    public async Task A_score_has_the_same_figures_from_flags_a_manifest_and_the_library()
    {
        File.WriteAllText(
            studio["list.toml"],
            "[defaults]\nsize = 64\nmethod = 'gmm'\n[[item]]\ncommand = 'score'\ninput = ['a.png', 'b.png']");

        var flags = JsonElement.Parse(Outcome.Of("score", studio["a.png"], studio["b.png"], "--json").Output)
            .GetProperty("colour").GetDouble();
        Outcome.Of("batch", studio["list.toml"], "-o", studio["out"]).AssertDone();
        var report = await TextureJob.Of("score").With("input", studio["a.png"]).With("result", studio["b.png"])
            .RunAsync();

        var item = JsonElement.Parse(File.ReadAllText(studio["out/index.json"])).GetProperty("items")[0];
        Assert.Equal(flags, item.GetProperty("scores").GetProperty("colour").GetDouble(), 0.006);
        Assert.Equal(flags, report.Figures["colour"], 1e-3);
        Assert.Contains("1 already done", Outcome.Of("batch", studio["list.toml"], "-o", studio["out"]).Output);
    }

    [Fact]
    public async Task Each_door_calls_a_wrong_option_by_its_own_name()
    {
        File.WriteAllText(studio["list.csv"], "command,input,band\nfill,a.png,5");
        var job = TextureJob.Of("fill").With("input", studio["a.png"]).With("output", "x.png").With("band", 5);

        using var answer = await SubmitAsync(JsonNode.Parse(job.ToJson()));

        var problem = JsonElement.Parse(await answer.Content.ReadAsStringAsync());
        Assert.Equal(
            (HttpStatusCode.BadRequest, "band"), (answer.StatusCode, problem.GetProperty("option").GetString()));
        Assert.Contains("Add make_tile.", problem.GetProperty("detail").GetString());
        Outcome.Of("fill", "a.png", "-o", "x.png", "--band", "5").AssertError(2, "Add --make-tile.");
        Assert.Contains("Add make-tile.", Outcome.Of("batch", studio["list.csv"], "-o", studio["out"]).Error);
        Assert.Equal("band", (await Assert.ThrowsAsync<ArgumentException>(() => job.RunAsync())).ParamName);
    }

    private async Task<HttpResponseMessage> SubmitAsync(JsonNode spec)
    {
        var inputs = new JsonObject();
        foreach (var file in new[] { studio["a.png"], studio["b.png"], studio["m.png"] })
        {
            (await cluster.PutAsync(File.ReadAllBytes(file))).Dispose();
            inputs[file] = BlobId.Of(File.ReadAllBytes(file)).Hex;
        }

        using var body = new StringContent(
            new JsonObject { ["spec"] = spec, ["inputs"] = inputs }.ToJsonString(), Encoding.UTF8, "application/json");
        return await cluster.Http.PostAsync("jobs", body);
    }
}
