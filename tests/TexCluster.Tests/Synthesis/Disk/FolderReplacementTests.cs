using TexCluster.Imaging.Files;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Storage;
using TexCluster.Tests.Client;

namespace TexCluster.Tests.Synthesis.Disk;

public sealed class FolderReplacementTests : IDisposable
{
    private readonly Studio studio = new();

    public FolderReplacementTests() => Array.ForEach(["a", "b", "c"], name => File.WriteAllText(studio[name], "old"));

    public void Dispose() => studio.Dispose();

    [Fact]
    public void At_no_moment_are_old_and_new_maps_together_or_maps_missing_without_the_marker()
    {
        var moments = 0;

        Replace(() =>
        {
            moments++;
            Assert.InRange(Maps().Select(map => map[2..]).Distinct().Count(), 0, 1);
            Outcome.Of("info", studio[""]).AssertError(2, FileKinds.IncompleteMarker);
        });

        Assert.Equal(6, moments);
        Assert.Equal(["a new", "b new", "d new"], Maps());
        Assert.Equal(3, studio.Names("").Length);
    }

    [Theory, InlineData(2), InlineData(5)]
    public void A_rename_that_fails_brings_the_old_maps_back(int moment)
    {
        Assert.Throws<IOException>(() => Replace(() => _ = --moment == 0 ? throw new IOException() : 0));

        Assert.Equal(["a old", "b old", "c old"], Maps());
        Assert.Equal(3, studio.Names("").Length);
    }

    private string[] Maps() =>
        [.. studio.Names("").Where(name => name.Length == 1)
            .Select(name => $"{name} {File.ReadAllText(studio[name])}")];

    private void Replace(Action changed)
    {
        using AtomicFile a = Begin("a"), b = Begin("b"), d = Begin("d");
        FolderReplacement.Commit(
            studio[""], [(studio["a"], a), (studio["b"], b), (studio["d"], d)], [studio["c"]], changed);
    }

    private AtomicFile Begin(string name)
    {
        var file = AtomicFile.Create(studio[name]);
        file.Stream.Write("new"u8);
        return file;
    }
}
