using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using TexCluster.Client.Commands;
using TexCluster.Imaging;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;
using TexCluster.Seed;
using TexCluster.Seed.Storage;
using TexCluster.Tests.Client;
using TexCluster.Tests.Client.Cluster;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Seed.Storage;

public sealed class DamagedStoreTests : IDisposable
{
    private const int PageBytes = 4096;

    private static readonly BlobId Input = BlobId.Of([1]);

    private readonly ScratchFolder scratch = new();
    private readonly string path, blob;

    public DamagedStoreTests()
    {
        using var data = new DataFolder(scratch.Root);
        using var jobs = data.OpenJobs();
        data.Blobs.Write(Input, [1]);
        jobs.Add(new JobRequest(new() { ["in.png"] = Input.Hex }, ["synth"]), JsonElement.Parse("{}"), "key");
        (path, blob) = (data.Database, data.Blobs.PathOf(Input));
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_seed_node_does_not_start_with_any_page_of_its_store_overwritten()
    {
        var whole = File.ReadAllBytes(path);
        Assert.InRange(whole.Length / PageBytes, 8, 20);
        for (var start = 0; start < whole.Length; start += PageBytes)
        {
            var damaged = whole.ToArray();
            damaged.AsSpan(start, PageBytes).Fill(0xFF);
            File.WriteAllBytes(path, damaged);
            await AssertRefusedAsync("jobs.db is damaged");
        }
    }

    /// <summary>The last copy of a blob's hash is in the index that says whether it is needed.</summary>
    [Theory]
    [InlineData("{\"inputs\"")]
    [InlineData("Cancelled")]
    [InlineData("4bf5122f3445")]
    public async Task Nor_with_one_wrong_letter_in_a_record_or_an_index(string text)
    {
        var bytes = File.ReadAllBytes(path);
        bytes[bytes.AsSpan().LastIndexOf(Encoding.ASCII.GetBytes(text))] ^= 1;
        File.WriteAllBytes(path, bytes);

        await AssertRefusedAsync("jobs.db is damaged");
    }

    [Theory]
    [InlineData("deleted")]
    [InlineData("emptied")]
    [InlineData("without tables")]
    public async Task Blobs_without_their_store_are_kept_and_refused_until_they_are_moved_away(string fate)
    {
        File.Delete(path);
        if (fate != "deleted")
        {
            using var blank = new Database(path);
            blank.Execute(fate == "emptied" ? "SELECT 1" : "PRAGMA journal_mode = WAL");
        }

        await AssertRefusedAsync("holds files of earlier jobs");
        await AssertRefusedAsync("away to start with no jobs");

        Directory.Move(scratch.PathOf("blobs"), scratch.PathOf("old"));
        using var data = new DataFolder(scratch.Root);
        using var jobs = data.OpenJobs();
        Assert.Equal(0, jobs.Unfinished);
    }

    [SkippableFact]
    public void A_store_that_is_deleted_in_use_takes_no_job_and_frees_no_blob()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows does not delete an open file.");
        using var jobs = new JobStore(path);
        Assert.False(jobs.IsNeeded(BlobId.Of([2])));
        File.Delete(path);

        Assert.Throws<DamagedStoreException>(
            () => jobs.Add(new JobRequest([], ["synth"]), JsonElement.Parse("{}"), null));
        Assert.True(jobs.IsNeeded(BlobId.Of([2])));
    }

    [Fact]
    public async Task A_seed_node_that_meets_damage_is_not_ready_and_tells_its_clients_why()
    {
        using var work = new Workspace();
        var seed = new ServingSeed();
        await seed.InitializeAsync();
        string[] synth = ["synth", work.Sample, "-o", work.Out];
        var (spoilt, whole) = (await seed.DetachAsync(synth), await seed.DetachAsync(synth));
        Assert.Equal("ready\n", await seed.Http.GetStringAsync("health/ready"));
        using (var database = new Database(seed.Folder.PathOf("data/jobs.db")))
        {
            database.Execute("UPDATE jobs SET request = 'x' WHERE id = ?1", spoilt);
        }

        (await seed.RunAsync("jobs", "list")).AssertError(1, "jobs.db is damaged");

        using var ready = await seed.Http.GetAsync("health/ready");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, ready.StatusCode);
        Assert.Contains("back-up", (await ready.Content.ReadFromJsonAsync(ApiJson.Default.Problem)).Detail);
        (await seed.RunAsync("cluster", "status")).AssertError(1, "jobs.db is damaged");
        (await seed.RunAsync([.. synth, "--detach"])).AssertError(1, "jobs.db is damaged");
        Assert.Equal(whole, (await seed.FindAsync(whole)).Id);
        await seed.DisposeAsync();
    }

    private async Task AssertRefusedAsync(string words)
    {
        var refusal = await Assert.ThrowsAsync<BadInputException>(() => SeedNode.RunAsync(
            new SeedOptions("127.0.0.1", 0, 0, scratch.Root, StoreBudget: 0, null), JobArguments.Parse,
            new NodeLog(TextWriter.Null, "seed"), _ => Task.CompletedTask));
        Assert.Contains(words, refusal.Message);
        Assert.True(File.Exists(blob));
    }
}
