using TexCluster.Client.Cluster;
using TexCluster.Client.Reporting;
using TexCluster.Client.Running;
using TexCluster.Imaging;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Storage;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Client.Cluster;

/// <summary>Both hosts give a job the same view of folders, and put its files in the same places.</summary>
public sealed class FolderJobTests : IClassFixture<FolderJobTests.CopyingSeed>, IDisposable
{
    private readonly Workspace work = new();
    private readonly CopyingSeed seed;

    public FolderJobTests(CopyingSeed seed)
    {
        this.seed = seed;
        Directory.CreateDirectory(Input);
    }

    private string Input => work.PathOf("in");

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Images_are_copied_and_the_rest_is_only_listed(bool onCluster)
    {
        Put("b.tga", "told by its name");
        Put("Scene.usdc", "never uploaded");
        Put(".sub/deep.png", "not listed");
        File.Copy(work.Sample, work.PathOf("in/=é 'a'.dat"));

        var report = await RunAsync(onCluster, "new/out", "new/out/{0}", Input + "/");

        Assert.EndsWith("out: .sub/|=é 'a'.dat|Scene.usdc|b.tga", report.Summary);
        Assert.Equal([".sub/ is left out.", "Scene.usdc is left out."], report.Warnings);
        Assert.Equal(2, Directory.GetFileSystemEntries(work.PathOf("new/out")).Length);
        Assert.Equal("told by its name", ReadCopy(work.PathOf("new/out/b.tga")));
        Assert.Equal(File.ReadAllBytes(work.Sample), File.ReadAllBytes(work.PathOf("new/out/=é 'a'.dat"))[1..]);
        Assert.False(File.Exists(Path.Join(seed.Node.Blobs, BlobId.Of("never uploaded"u8).Hex)));
    }

    [Theory]
    [InlineData(false, "out/rock.png", "out/rock.{1}.png")]
    [InlineData(true, "out/rock.png", "out/rock.{1}.png")]
    [InlineData(true, "out/rock.<UDIM>.png", "out/rock.{1}.png")]
    public async Task Tiles_are_written_in_place_of_the_named_file(bool onCluster, string output, string pattern)
    {
        var numbers = Enumerable.Range(1001, 12).Select(number => $"{number}").ToList();
        numbers.ForEach(number => Put($"{number}.png", number));

        await RunAsync(onCluster, output, pattern);

        var files = Directory.GetFiles(work.PathOf("out")).Order().ToList();
        Assert.Equal(numbers.Select(number => $"rock.{number}.png"), files.Select(Path.GetFileName));
        Assert.Equal(numbers, files.Select(ReadCopy));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_empty_folder_is_a_folder(bool onCluster) =>
        Assert.Equal(0, (await RunAsync(onCluster, "out", "out/{0}")).Facts[0].Number);

    [Theory]
    [InlineData(false, "new/out", "new/out/same.png", "two outputs would both be written to")]
    [InlineData(true, "new/out", "new/out/same.png", "two outputs would both be written to")]
    [InlineData(false, "in/", "in/{0}", "would overwrite the input")]
    [InlineData(true, "in/", "in/{0}", "would overwrite the input")]
    [InlineData(false, "in/a.png", "in/a.png", "would overwrite the input")]
    [InlineData(false, "sample.png", "sample.png/{0}", "cannot be made")]
    [InlineData(true, "sample.png", "sample.png/{0}", "The result is kept")]
    public async Task A_refused_set_leaves_no_file_and_no_folder(
        bool onCluster, string output, string pattern, string words)
    {
        Put("a.png", "a");
        Put("b.png", "b");
        var before = Entries();

        var refusal = await Assert.ThrowsAsync<BadInputException>(() => RunAsync(onCluster, output, pattern));

        Assert.Contains(words, refusal.Message);
        Assert.Equal(before, Entries());
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_map_that_an_input_links_to_is_not_overwritten(bool onCluster)
    {
        Skip.If(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        Put("a.png", "a");
        Put("../out/b.png", "b");
        File.CreateSymbolicLink(work.PathOf("in/b.png"), "../out/b.png");
        File.CreateSymbolicLink(work.PathOf("in/.lock"), "absent");

        var refusal = await Assert.ThrowsAsync<BadInputException>(() => RunAsync(onCluster, "out", "out/{0}"));

        Assert.Contains("b.png would overwrite the input", refusal.Message);
        Assert.Single(Directory.GetFiles(work.PathOf("out")));
    }

    [Fact]
    public async Task A_result_that_strays_from_its_folder_is_refused_whole()
    {
        Put("a.png", "a");
        var before = Entries();

        var refusal = await Assert.ThrowsAsync<IOException>(() => RunAsync(true, "out", "out/../{0}"));

        Assert.Contains("not where it was asked to write", refusal.Message);
        Assert.Equal(before, Entries());
    }

    [Fact]
    public async Task A_set_that_lost_one_file_on_the_seed_is_made_again_and_arrives_whole()
    {
        string[] contents = ["kept before", "lost on the seed node", "kept after"];
        contents.Index().ToList().ForEach(file => Put($"{file.Index}.png", file.Item));
        using var connection = new SeedConnection(seed.Node.Url, null);
        using var progress = new ProgressDisplay();
        using var files = new LocalFiles([Input], []);
        var remote = new RemoteJob(connection, progress, _ => { });
        var job = await remote.SubmitAsync(new CopyJob(Input, "big", "big/{0}").Spec, 0, [Input], files, default);
        var done = await connection.WatchJobAsync(job.Id, _ => { }, default);
        File.Delete(Path.Join(seed.Node.Blobs, done.Result.Outputs[1].Sha256));

        await remote.FetchAsync(job.Id, OutputPlace.Of(["big"], work.PathOf("got")), files, default);

        Assert.Equal(contents, Directory.GetFiles(work.PathOf("got")).Order().Select(ReadCopy));
    }

    [Fact]
    public async Task A_folder_of_too_many_files_is_refused()
    {
        Enumerable.Range(0, JobPath.MaxEntries).ToList().ForEach(number => Put($"{number}.txt", ""));
        Assert.Equal(JobPath.MaxEntries, (await RunAsync(true, "out", "out/{0}")).Warnings.Count);

        Put("more.txt", "");
        var refusal = await Assert.ThrowsAsync<BadInputException>(() => RunAsync(true, "out", "out/{0}"));

        Assert.Contains("more than 500 files", refusal.Message);
    }

    private static string ReadCopy(string path) => File.ReadAllText(path)[1..];

    private string[] Entries() =>
        [.. Directory.GetFileSystemEntries(work.PathOf(""), "*", SearchOption.AllDirectories).Order()];

    private void Put(string member, string content)
    {
        var path = Path.GetFullPath(Path.Join(Input, member));
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, content);
    }

    private async Task<JobReport> RunAsync(bool onCluster, string output, string pattern, string input = null)
    {
        var job = new CopyJob(input ?? Input, work.PathOf(output), work.PathOf(pattern));
        IJobRunner runner = onCluster
            ? new ClusterRunner(
                () => new SeedConnection(seed.Node.Url, null), job.Spec, 0, false, _ => { })
            : new LocalRunner(1);
        using var progress = new ProgressDisplay();
        return await Task.Factory.StartNew(
            () => runner.Run(job, progress, CancellationToken.None),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default).WaitAsync(ServingSeed.Patience);
    }

    /// <summary>Its only job has no tasks, so it needs no worker.</summary>
    public sealed class CopyingSeed : ServingSeed
    {
        public CopyingSeed() => Commands = [CopyJob.Command];
    }
}
