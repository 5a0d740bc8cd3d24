using System.IO.Compression;
using TexCluster.Imaging.Files;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Client;

public sealed class ArchiveTests : IDisposable
{
    private readonly Studio studio = new();

    public void Dispose() => studio.Dispose();

    [Fact]
    public void An_archive_gives_the_bytes_of_its_folder_and_is_never_overwritten()
    {
        Scan.Save(
            studio, "set",
            "Rock/textures/r_diff.png=color Rock/textures/r_nor.png=gl Rock/r.gltf=text __MACOSX/._r.png=text");
        var archive = Scan.Zip(studio, "set", "set.zip");

        Outcome.Of("synth", archive, "-o", studio["a"]).AssertDone();
        Outcome.Of("synth", studio["set/Rock/textures"], "-o", studio["b"]).AssertDone();

        Assert.Equal(["r_diff.png", "r_nor.png"], studio.Names("a"));
        Assert.All(
            studio.Names("a"),
            map => Assert.Equal(File.ReadAllBytes(studio[$"b/{map}"]), File.ReadAllBytes(studio[$"a/{map}"])));
        Outcome.Of("synth", archive, "-o", archive).AssertError(2, "would overwrite");
    }

    [Theory]
    [InlineData("../a_color.png"), InlineData("x/../../a_color.png"), InlineData("/etc/a_color.png")]
    [InlineData(@"..\a_color.png"), InlineData(@"C:\a_color.png")]
    public void An_entry_that_leads_out_is_refused(string entry) =>
        Outcome.Of("info", Write([entry])).AssertError(2, "leads out of the archive");

    [Fact]
    public void Too_many_entries_are_refused() =>
        Outcome.Of("info", Write(Enumerable.Range(0, ZipFolder.MaxEntries + 1).Select(number => $"{number}")))
            .AssertError(2, "more than the 10000 entries");

    [Theory]
    [InlineData(1, 0x7000_0000, "more than 1 GiB")]
    [InlineData(1, 0x1000_0000, "claims more bytes")]
    [InlineData(10, 0x7000_0000, "more than the 16 GiB")]
    public void A_claimed_size_is_checked_before_anything_is_unpacked(int entries, int bytes, string words)
    {
        const int SizeAt = 24;
        var path = Write(Enumerable.Range(0, entries).Select(number => $"a_color_{number}.png"));
        var archive = File.ReadAllBytes(path);
        for (var at = 0; at < archive.Length; at++)
        {
            if (archive.AsSpan(at).StartsWith("PK\u0001\u0002"u8))
            {
                BitConverter.TryWriteBytes(archive.AsSpan(at + SizeAt), bytes);
            }
        }

        File.WriteAllBytes(path, archive);
        Outcome.Of("info", path).AssertError(2, words);
    }

    [Fact]
    public void A_mutated_archive_is_read_or_refused() =>
        new Fuzzer("ZIP archive", Rounds: 400).Run([File.ReadAllBytes(Write(["a.png", "d/b.png"]))], bytes =>
        {
            var archive = new ZipFolder("a.zip", () => new MemoryStream(bytes));
            foreach (var file in archive.EntriesIn("").Where(archive.Holds))
            {
                archive.Open(file).Dispose();
            }
        });

    private string Write(IEnumerable<string> entries)
    {
        using var archive = ZipFile.Open(studio["a.zip"], ZipArchiveMode.Create);
        foreach (var name in entries)
        {
            using var content = archive.CreateEntry(name).Open();
            content.Write(new byte[100]);
        }

        return studio["a.zip"];
    }
}
