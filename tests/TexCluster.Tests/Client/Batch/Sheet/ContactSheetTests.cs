using System.Text.Json;
using TexCluster.Client.Batch.Sheet;
using TexCluster.Synthesis;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Seed.Dashboard;

namespace TexCluster.Tests.Client.Batch.Sheet;

public sealed class ContactSheetTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_json_gives_each_item_its_status_in_the_order_listed()
    {
        ContactSheet.Write(folder.Root, [Entry("a", 1.004), Entry("b", 0.2), Entry("c", double.NaN, "no file")]);

        using var json = JsonDocument.Parse(File.ReadAllBytes(folder.PathOf("index.json")));
        Assert.Equal(1, json.RootElement.GetProperty("version").GetInt32());
        Assert.Equal(
            ["a ok {\"sharpness\":1}", "b doubtful {\"sharpness\":0.2}", "c failed {\"sharpness\":null}"],
            json.RootElement.GetProperty("items").EnumerateArray().Select(
                item => $"{item.GetProperty("name")} {item.GetProperty("status")} {item.GetProperty("scores")}"));
    }

    [Theory]
    [InlineData(0.1, 0)]
    [InlineData(0.2, 1)]
    [InlineData(null, 0)]
    public void Joints_are_doubted_only_by_a_high_figure(double? broken, int doubts) =>
        Assert.Equal(doubts, (Entry("a", 1) with { Scores = [Fact.Of("broken", broken)] }).Flaws.Length);

    [SkippableFact]
    public void Another_reader_finds_every_name_in_the_csv_and_no_formula()
    {
        string[] formulas = ["=1+1", "+1", "-1", "@A1", "\t=1", "\r=1"], plain = ["a,\"b\"\nc", "forêt"];
        ContactSheet.Write(folder.Root, [.. formulas.Concat(plain).Select(name => Entry(name, 0.5))]);

        var rows = PythonOracle.Ask<string[]>(
            "csv",
            "answer = [r['name'] + r['sharpness'] + r['command'] "
                + "for r in csv.DictReader(open(given, encoding='utf-8-sig', newline=''))]",
            folder.PathOf("index.csv"));

        Assert.Equal(formulas.Select(name => $"'{name}").Concat(plain).Select(name => $"{name}0.5{name}"), rows);
    }

    [Fact]
    public void No_name_adds_markup_to_the_page()
    {
        int Brackets(string name)
        {
            ContactSheet.Write(folder.Root, [Entry(name, 1, name)]);
            return File.ReadAllText(folder.PathOf("index.html")).Count(character => character == '<');
        }

        Assert.Equal(Brackets("plain"), Brackets("</script><!--<b>{{items}}\ud800"));
        Assert.Equal(3, Directory.GetFiles(folder.Root).Length);
    }

    [SkippableFact]
    public async Task A_browser_shows_one_page_of_a_large_sheet_with_the_worst_first_and_names_as_text()
    {
        const string Markup = "</script><b>\"'&amp;<script>throw 1</script>", Scheme = "javascript:throw 2";
        var entries = Enumerable.Range(0, 10_000).Select(index => Entry($"item{index}.png", 1)).ToArray();
        entries[5000] = Entry("soft.png", 0.5);
        entries[7000] = Entry(Scheme, 0.1);
        entries[9000] = Entry(Markup, 1, Markup);
        ContactSheet.Write(folder.Root, entries);
        var origin = new Uri(folder.Root).AbsoluteUri;

        await using var tab = await BrowserTab.OpenAsync(origin, "index.html");

        await tab.SeeAsync("1–60 of 10,000");
        var names = tab.Page.Locator("article h2");
        Assert.Equal([Markup, Scheme, "soft.png", "item0.png"], (await names.AllTextContentsAsync()).Take(4));
        Assert.InRange(await tab.Page.Locator("*").CountAsync(), 60, 2500);
        var addresses = await tab.Page.Locator("a, img").EvaluateAllAsync<string[]>("e => e.map(e => e.href ?? e.src)");
        Assert.All(addresses, address => Assert.StartsWith($"{origin}/", address));

        await tab.Page.Keyboard.PressAsync("/");
        await tab.Page.Keyboard.TypeAsync("item9999");
        Assert.Equal(["item9999.png"], await names.AllTextContentsAsync());
        await tab.AssertWellBehavedAsync();
    }

    internal static SheetEntry Entry(string name, double sharpness, string error = null) =>
        new(name, [name], name, [name], name, name, true, [Fact.Of("sharpness", sharpness)], [name], error);
}
