using TexCluster.Imaging;
using TexCluster.Synthesis.Disk;
using TexCluster.Tests.Client;

namespace TexCluster.Tests.Synthesis.Disk;

public sealed class LocalFilesTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [SkippableTheory]
    [InlineData("sample.png", "sample.png")]
    [InlineData("sample.png", "./absent/../sample.png")]
    [InlineData("sample.png", "link.png")]
    [InlineData("link.png", "sample.png")]
    [InlineData("sample.png", "here/here/sample.png")]
    [InlineData("sample.png", "shortcut/up.png")]
    [InlineData("sample.png", "winding.png")]
    public void An_input_is_never_overwritten(string input, string output)
    {
        Skip.If(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        Directory.CreateDirectory(work.PathOf("a/b"));
        File.CreateSymbolicLink(work.PathOf("link.png"), work.Sample);
        File.CreateSymbolicLink(work.PathOf("a/b/up.png"), "../../link.png");
        File.CreateSymbolicLink(work.PathOf("winding.png"), "shortcut/../../sample.png");
        Directory.CreateSymbolicLink(work.PathOf("here"), ".");
        Directory.CreateSymbolicLink(work.PathOf("shortcut"), "a/b");
        var before = File.ReadAllBytes(work.Sample);

        Outcome.Of("synth", work.PathOf(input), "-o", work.PathOf(output)).AssertError(2, "would overwrite the input");

        Assert.Equal(before, File.ReadAllBytes(work.Sample));
    }

    [SkippableFact]
    public void A_loop_of_links_is_bad_input()
    {
        Skip.If(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        var loop = File.CreateSymbolicLink(work.PathOf("loop.png"), "loop.png").FullName;

        Outcome.Of("synth", loop, "-o", work.Out).AssertError(2, "loop.png cannot be read");
    }

    [Theory]
    [InlineData("absent.png", "out.png", "absent.png does not exist")]
    [InlineData("absent/a.png", "out.png", "a.png does not exist")]
    [InlineData("folder.png", "out.png", "folder.png holds no image")]
    [InlineData("sample.png", "folder.png", "folder.png is a folder")]
    [InlineData("sample.png", "sample.png/out.png", "out.png cannot be made")]
    public void A_name_that_cannot_serve_is_bad_input(string input, string output, string words)
    {
        Directory.CreateDirectory(work.PathOf("folder.png"));

        Outcome.Of("synth", work.PathOf(input), "-o", work.PathOf(output)).AssertError(2, words);

        Assert.Equal(["sample.png"], work.Files);
    }

    [Fact]
    public void An_output_takes_its_name_at_commit_in_folders_made_for_it()
    {
        var name = work.PathOf("new/deeper/out.png");
        using var files = new LocalFiles([], [name]);

        files.CreateOutput(name).WriteByte(7);
        Assert.False(File.Exists(name));

        files.Commit();
        Assert.Equal([7], File.ReadAllBytes(name));
    }

    [Fact]
    public void A_plan_that_outlives_its_run_cannot_start_a_file()
    {
        var files = new LocalFiles([], [work.Out]);
        files.Dispose();

        Assert.Throws<ObjectDisposedException>(() => files.CreateOutput(work.Out));
        Assert.Equal(["sample.png"], work.Files);
    }

    [Fact]
    public void A_pipe_is_buffered_up_to_a_limit()
    {
        Assert.Equal(1 << 20, InputFile.Buffer("pipe", new MemoryStream(new byte[1 << 20]), 1).Length);
        Assert.Throws<BadInputException>(() => InputFile.Buffer("pipe", new MemoryStream(new byte[(1 << 20) + 1]), 1));
    }
}
