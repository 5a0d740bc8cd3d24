using System.Text.Json;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Synthesis.Methods.Coherent.Elements;

namespace TexCluster.Tests.Client;

public sealed class BrokenJointsTests : IDisposable
{
    private readonly Studio studio = new();

    public void Dispose() => studio.Dispose();

    [Fact]
    public void The_sheet_doubts_a_wall_that_lost_its_joints_and_says_what_to_try()
    {
        studio.Save("wall.png", DrawnWall.Ashlar.Draw(channels: 1));
        studio.Save("plain.png", Textures.Blobs(new Size(48, 48), Textures.Rgb));
        File.WriteAllText(
            studio["list.csv"], "input,output,method\nwall.png,laid,\nwall.png,noise,gaussian\nplain.png,plain,\n");

        Outcome.Of("batch", studio["list.csv"], "-o", studio["out"]).AssertDone();

        using var sheet = JsonDocument.Parse(File.ReadAllBytes(studio["out/index.json"]));
        var items = sheet.RootElement.GetProperty("items").EnumerateArray().ToArray();
        Assert.Equal(
            [false, true, false],
            items.Select(item => $"{item.GetProperty("doubts")}".Contains("broken joints (try --elements IMAGE")));
        Assert.Equal(JsonValueKind.Null, items[2].GetProperty("scores").GetProperty("broken").ValueKind);
    }

    [Fact]
    public async Task Score_finds_the_joints_in_a_materials_height_where_its_colour_has_none()
    {
        var wall = DrawnWall.Running.Draw(type: SampleType.Float32);
        foreach (var (name, fusedRows) in new[] { ("sample", 0), ("result", 111) })
        {
            var grey = new PixelFormat(1, SampleType.UInt8);
            studio.Save($"{name}/{name}_color.png", Textures.Draw(new Size(120, 120), grey, (_, _, _) => 0.5f));
            studio.Save($"{name}/{name}_height.png", Textures.Draw(wall.Size, grey, (x, y, _) =>
                y < fusedRows && (y + 9) % 30 >= DrawnWall.Joint ? 0.8f : wall.Row<float>(y)[(2 * x) + 1]));
        }

        var told = Outcome.Of("score", studio["sample"], studio["result"], "--json").AssertDone().Output;
        var scores = await Texture.Load(studio["result"]).ScoreAsync(Texture.Load(studio["sample"]));

        Assert.Equal(111 / 240.0, JsonDocument.Parse(told).RootElement.GetProperty("broken").GetDouble(), 0.1);
        Assert.Equal(111 / 240.0, scores.Broken.Value, 0.1);
        Assert.Contains("broken n/a", Outcome.Of("score", studio["sample"], studio["result/result_color.png"]).Output);
    }
}
