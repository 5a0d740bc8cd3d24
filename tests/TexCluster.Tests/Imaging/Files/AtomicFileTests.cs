using TexCluster.Imaging;
using TexCluster.Imaging.Files;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Imaging.Files;

public sealed class AtomicFileTests
{
    [Theory]
    [InlineData(true, "new")]
    [InlineData(false, "old")]
    public void Only_a_commit_replaces_the_target_and_no_temporary_remains(bool commit, string expected)
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf(new string('a', 255));
        File.WriteAllText(path, "old");

        using (var file = AtomicFile.Create(path))
        {
            file.Stream.Write("new"u8);
            file.Stream.Flush();
            Assert.Equal("old", File.ReadAllText(path));
            if (commit)
            {
                file.Commit();
            }
        }

        Assert.Equal(expected, File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public void A_path_that_cannot_be_written_is_refused_before_any_work()
    {
        using var folder = new ScratchFolder();
        string[] paths = [folder.Root, folder.PathOf("absent/a.png"), folder.PathOf(new string('a', 256))];

        Assert.All(paths, path =>
            Assert.Contains(path, Assert.Throws<BadInputException>(() => AtomicFile.Create(path)).Message));
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }
}
