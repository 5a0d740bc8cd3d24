using TexCluster.Client.Batch.Planning;
using TexCluster.Client.Batch.Records;
using TexCluster.Client.Batch.Sheet;
using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Client.Batch;

public sealed class DamagedJournalTests
{
    [Theory]
    [InlineData("\"files\":[\"a.png\"]", "\"files\":[\"a\\u0000.png\"]")]
    [InlineData("\"files\":[\"a.png\"]", "\"files\":[null]")]
    [InlineData("\"warnings\":[]", "\"warnings\":[null]")]
    public void An_item_whose_line_names_no_possible_file_or_warning_is_made_again(string sound, string damaged)
    {
        using var studio = new Studio();
        studio.Save("in/a.png", Textures.Blobs(Studio.Small, Textures.Rgb));
        Outcome.Of("batch", studio["in"], "-o", studio["out"], "--size", "16").AssertDone();
        var journal = studio["out/.texcluster/journal.jsonl"];
        Assert.Contains(sound, File.ReadAllText(journal));
        File.WriteAllText(journal, File.ReadAllText(journal).Replace(sound, damaged));

        Outcome.Of("batch", studio["in"], "-o", studio["out"], "--size", "16").AssertDone();

        Assert.Contains(sound, File.ReadAllText(journal));
    }

    [Fact]
    public void A_mutated_journal_is_passed_over_or_gives_a_contact_sheet()
    {
        using var studio = new Studio();
        studio.Save("in/a.png", Textures.Blobs(Studio.Small, Textures.Rgb));
        Outcome.Of("batch", studio["in"], "-o", studio["out"], "--size", "16").AssertDone();
        var choices = new BatchChoices([], new Size(16, 16), null, null);
        var item = Assert.Single(BatchPlan.Of(studio["in"], studio["out"], choices).Items);
        var journal = studio["out/.texcluster/journal.jsonl"];
        var sound = File.ReadAllText(journal).Replace("\"warnings\":[]", "\"warnings\":[\"one\"]");

        new Fuzzer("batch journal", Rounds: 300).Run([sound], text =>
        {
            File.WriteAllText(journal, text);
            using var ledger = new Ledger(new OutputFolder(studio["out"]), Trust.Dates);
            SheetEntry[] entries = ledger.IsFinished(item, renews: false)
                ? [ledger.EntryOf(item)]
                : throw new BadInputException("It is made again.");
            SheetJson.Write(Stream.Null, entries, []);
            SheetCsv.Write(Stream.Null, entries);
        });
    }
}
