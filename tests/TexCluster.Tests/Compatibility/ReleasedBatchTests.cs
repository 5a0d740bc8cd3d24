using System.Text.Json;
using TexCluster.Tests.Client;

namespace TexCluster.Tests.Compatibility;

/// <summary>A manifest that the first release ran, with the files, journal and contact sheet that it wrote.</summary>
public sealed class ReleasedBatchTests : IDisposable
{
    private readonly Studio studio = new();

    public void Dispose() => studio.Dispose();

    /// <summary>Compares the textures in a batch's output folder with those of the first release.</summary>
    internal static void AssertSameTextures(string folder)
    {
        static string[] Textures(string root) =>
            [.. Released.FilesUnder(root).Where(file => file.EndsWith(".png", StringComparison.Ordinal))];

        Assert.Equal(Textures(Released.PathOf("out")), Textures(folder));
        Assert.All(Textures(folder), file => Assert.Equal(
            File.ReadAllBytes(Released.PathOf($"out/{file}")), File.ReadAllBytes(Path.Combine(folder, file))));
    }

    [Fact]
    public void The_manifest_gives_the_same_files_and_a_sheet_with_the_same_fields()
    {
        Assert.Contains("4 made", Batch(Released.Arguments).Output);

        AssertSameTextures(studio["out"]);
        var items = Items(studio["out/index.json"]);
        foreach (var (name, released) in Items(Released.PathOf("out/index.json")))
        {
            AssertHasFields(released, items[name]);
            AssertHasFields(released.GetProperty("scores"), items[name].GetProperty("scores"));
            Assert.All(["status", "files", "tiles"], field =>
                Assert.Equal(released.GetProperty(field), items[name].GetProperty(field), JsonElement.DeepEquals));
        }
    }

    [Fact]
    public void The_journal_leaves_nothing_to_make()
    {
        Released.Copy("out", studio["out"]);

        Assert.Contains("0 made, 4 already done", Batch([]).Output);
        AssertSameTextures(studio["out"]);
    }

    [Fact]
    public void A_seam_that_was_measured_against_the_mean_step_is_shown_and_raises_no_alarm()
    {
        Released.Copy("out", studio["out"]);
        var journal = studio["out/.texcluster/journal.jsonl"];
        File.WriteAllText(journal, File.ReadAllText(journal)
            .Replace("\"seam\":null", "\"seam\":0").Replace("\"seam\":", "\"seam\":1"));

        Batch([]);

        Assert.All(Items(studio["out/index.json"]).Values, item =>
        {
            Assert.True(item.GetProperty("scores").GetProperty("seam").GetDouble() >= 10);
            Assert.DoesNotContain("seam", item.GetProperty("doubts").GetRawText());
        });
    }

    private static Dictionary<string, JsonElement> Items(string sheet) =>
        JsonElement.Parse(File.ReadAllText(sheet)).GetProperty("items").EnumerateArray()
            .ToDictionary(item => item.GetProperty("name").GetString());

    private static void AssertHasFields(JsonElement released, JsonElement current) => Assert.All(
        released.EnumerateObject(),
        field => Assert.Equal(field.Value.ValueKind, current.GetProperty(field.Name).ValueKind));

    private Outcome Batch(string[] options) =>
        Outcome.Of(["batch", Released.PathOf("manifest.toml"), "-o", studio["out"], .. options]).AssertDone();
}
