using System.Text.Json;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Client.Studio;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Client.Batch;

public sealed class BatchCommandTests : IDisposable
{
    private readonly Studio studio = new();

    public BatchCommandTests()
    {
        studio.Save("lib/a.png", Blobs(Small, Rgb));
        studio.Save("lib/deep/er/b.jpg", Blobs(Small, Grey));
        Directory.Move(studio.SaveMaterial("rock"), studio["lib/deep/rock"]);
        File.WriteAllText(studio["lib/notes.txt"], "");
    }

    public void Dispose() => studio.Dispose();

    [Fact]
    public void The_tree_is_mirrored_and_each_file_is_that_of_a_single_synth()
    {
        Batch("--seeds", "1-2,5", "--size", "40x30").AssertDone();
        Outcome.Of("synth", studio["lib/deep/er/b.jpg"], "-o", studio["b.png"], "--size", "40x30", "--seed", "5")
            .AssertDone();
        Outcome.Of("synth", studio["lib/deep/rock"], "-o", studio["rock"], "--size", "40x30", "--seed", "2").AssertDone(
            );

        Assert.Equal(
            ["a_s1.png", "a_s2.png", "a_s5.png", "index.csv", "index.html", "index.json"], studio.Names("out"));
        Assert.Equal(Bytes("b.png"), Bytes("out/deep/er/b_s5.png"));
        Assert.All(studio.Names("rock"), map => Assert.Equal(Bytes($"rock/{map}"), Bytes($"out/deep/rock_s2/{map}")));
    }

    [Fact]
    public void A_texture_too_large_to_hold_is_also_that_of_a_single_synth()
    {
        Batch("--size", "2100", "--items", "0", "--format", "tga").AssertDone();
        Outcome.Of("synth", studio["lib/a.png"], "-o", studio["a.tga"], "--size", "2100").AssertDone();

        Assert.Equal(Bytes("a.tga"), Bytes("out/a.tga"));
    }

    [Fact]
    public void A_rerun_makes_only_what_is_missing_damaged_or_changed()
    {
        Assert.Equal(3, Made());
        Assert.Equal(0, Made());

        File.SetLastWriteTimeUtc(studio["lib/a.png"], DateTime.UtcNow.AddDays(-1));
        File.SetLastWriteTimeUtc(studio["out/a.png"], DateTime.UtcNow.AddDays(-1));
        Assert.Equal(0, Made());

        File.Delete(studio["out/deep/rock/rock_height.png"]);
        Assert.Equal(1, Made());
        File.WriteAllText(studio["out/a.png"], "spoilt");
        Assert.Equal(1, Made());
        studio.Save("lib/deep/rock/rock_ao.png", Blobs(Small, Grey));
        Assert.Equal(1, Made());
        studio.Save("lib/a.png", Blobs(new Size(40, 40), Rgb));
        Assert.Equal(1, Made());
        Assert.Equal(3, Made("--no-tile"));
    }

    [Fact]
    public void A_journal_that_a_kill_cut_short_costs_only_its_last_item_and_temporaries_are_swept()
    {
        Batch().AssertDone();
        var (journal, sheet) = (studio["out/.texcluster/journal.jsonl"], Bytes("out/index.json"));
        File.WriteAllBytes(journal, File.ReadAllBytes(journal)[..^40]);
        File.WriteAllText(studio["out/deep/.texcluster-abc.tmp"], "half");

        Assert.Equal(1, Made());
        Assert.False(File.Exists(studio["out/deep/.texcluster-abc.tmp"]));
        Assert.Equal(sheet, Bytes("out/index.json"));
    }

    [Fact]
    public void A_stored_journal_of_format_1_is_believed()
    {
        var stored = Checkout.PathOf("tests/TexCluster.Tests/Fixtures/Stored/batch-1");

        var outcome = Outcome.Of("batch", $"{stored}/in", "-o", $"{stored}/out", "--size", "16", "--dry-run");

        Assert.Contains("0 to make, 1 already done", outcome.AssertDone().Output);
    }

    [Fact]
    public void A_bad_item_is_reported_with_its_cause_and_the_rest_go_on()
    {
        File.WriteAllBytes(studio["lib/broken.png"], Bytes("lib/a.png")[..500]);

        var outcome = Batch();

        Assert.Equal(3, outcome.ExitCode);
        Assert.Contains("broken.png is a PNG file that is cut short", outcome.Error);
        Assert.Contains("3 made, 0 already done, 1 failed", outcome.Output);
        Assert.Contains("cut short", File.ReadAllText(studio["out/index.json"]));
    }

    [Fact]
    public void Names_that_clash_stop_it_before_it_starts()
    {
        studio.Save("lib/A.jpg", Blobs(Small, Rgb));

        Batch().AssertError(2, "a.png would both be written to a.png");
        Assert.False(Directory.Exists(studio["out"]));
    }

    [Fact]
    public void A_dry_run_writes_nothing_and_gives_commands_that_a_shell_reads_back()
    {
        studio.Save("lib/it's $(x).png", Blobs(Small, Rgb));

        var outcome = Batch("--dry-run", "--method", "gaussian").AssertDone();

        Assert.Contains("4 items, 4 to make", outcome.Output);
        Assert.Contains(@"--method gaussian -o 'it'\''s $(x).png' --seed 0", outcome.Output);
        Assert.False(Directory.Exists(studio["out"]));
    }

    [Fact]
    public void A_dry_run_finds_the_rows_that_name_no_file()
    {
        File.WriteAllText(studio["lib/list.csv"], "input,size\na.png,32\ndeep/rock,32\nTotal,64\n");

        var outcome = Outcome.Of("batch", studio["lib/list.csv"], "-o", studio["out"], "--dry-run");

        Assert.Equal(3, outcome.ExitCode);
        Assert.Contains("2 to make, 0 already done, 1 bad", outcome.Output);
        Assert.Contains("Total does not exist", outcome.Output);
    }

    [Theory]
    [InlineData("be\u0301ton.png")]
    [InlineData("B\u00e9ton.PNG")]
    public void A_name_that_misses_by_its_case_or_accents_is_shown_the_file_that_is_like_it(string listed)
    {
        File.Copy(studio["lib/a.png"], studio["lib/b\u00e9ton.png"]);
        File.WriteAllText(studio["lib/list.csv"], $"input\n{listed}\n");

        var outcome = Outcome.Of("batch", studio["lib/list.csv"], "-o", studio["out"], "--dry-run");

        Assert.Contains(File.Exists(studio[$"lib/{listed}"]) ? "1 to make" : "but b\u00e9ton.png does", outcome.Output);
    }

    [Fact]
    public void Ranges_that_run_at_once_leave_the_last_run_only_the_sheet()
    {
        Parallel.ForEach(["0-1", "2-9"], range => Batch("--items", range).AssertDone());

        Assert.False(File.Exists(studio["out/index.html"]));
        Assert.Equal(0, Made());
        Assert.True(File.Exists(studio["out/index.html"]));
    }

    [Fact]
    public void Photos_named_like_maps_are_items_and_so_is_each_of_several_materials()
    {
        string[] names =
            ["photos/metal", "photos/rough", "two/x_col", "two/x_nrm", "two/y_col", "two/y_nrm", "deep/rock/sky"];
        foreach (var name in names)
        {
            studio.Save($"lib/{name}.png", Blobs(Small, Rgb));
        }

        var plan =
            JsonDocument.Parse(Batch("--dry-run", "--json").Output).RootElement.GetProperty("plan").EnumerateArray();

        Assert.Equal(
            ["a.png", "deep/er/b.png", "deep/rock", "deep/rock/sky.png", "photos/metal.png", "photos/rough.png",
                "two/x", "two/y"],
            plan.Select(item => $"{item.GetProperty("output")}{(item.TryGetProperty("error", out _) ? " bad" : "")}"));
    }

    [Fact]
    public void An_output_folder_inside_the_library_is_no_input()
    {
        Outcome Run() => Outcome.Of("batch", studio["lib"], "-o", studio["lib/made"]).AssertDone();

        Run();

        Assert.Contains("3 items, 0 made", Run().Output);
    }

    [Fact]
    public void A_manifest_gives_options_mixes_and_sizes_and_cannot_write_outside_the_folder()
    {
        File.WriteAllText(studio["lib/list.toml"], """
            [defaults]
            size = 32
            [[item]]
            input = "a.png"
            sizes = [24, "40x20", 70000]
            [[item]]
            inputs = ["a.png", "deep/er/b.jpg"]
            method = "gaussian"
            weights = [0.7, 0.3]
            [[item]]
            input = "a.png"
            output = "../escaped.png"
            [[item]]
            input = "a.png"
            output = ".texcluster/journal.png"
            """);

        var outcome = Outcome.Of("batch", studio["lib/list.toml"], "-o", studio["out"]);
        Outcome.Of("mix", studio["lib/a.png"], studio["lib/deep/er/b.jpg"], "-o", studio["mix.png"], "--size", "32",
            "--method", "gaussian", "--weights", "7,3").AssertDone();

        Assert.Equal(3, outcome.ExitCode);
        Assert.Contains("3 made, 0 already done, 3 failed", outcome.Output);
        Assert.Equal(new Size(40, 20), studio.Load("out/a_40x20.png").Size);
        Assert.Equal(Bytes("mix.png"), Bytes("out/a+b.png"));
        Assert.False(File.Exists(studio["escaped.png"]));
    }

    [Theory]
    [InlineData("--seeds", "1-1000000", "more than the 1000000 outputs")]
    [InlineData("--seeds", "3-1", "rising ranges")]
    [InlineData("--method", "magic", "not a method")]
    public void A_fault_of_the_command_is_one_error(string option, string value, string words) =>
        Batch(option, value).AssertError(2, words);

    private Outcome Batch(params string[] options) =>
        Outcome.Of(["batch", studio["lib"], "-o", studio["out"], .. options]);

    private int Made(params string[] options) =>
        JsonDocument.Parse(Batch(["--json", .. options]).AssertDone().Output).RootElement.GetProperty("made").GetInt32(
            );

    private byte[] Bytes(string name) => File.ReadAllBytes(studio[name]);
}
