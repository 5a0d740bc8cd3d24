using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using TexCluster.Seed.Storage;
using TexCluster.Tests.Client;
using TexCluster.Tests.Client.Cluster;
using TexCluster.Tests.Cluster;

namespace TexCluster.Tests.Compatibility;

/// <summary>A cluster that is updated: this build's nodes on the first release's store and credentials.</summary>
public sealed class ReleasedClusterTests : IDisposable
{
    private const string TrainingJob = "7f37f42bdda4";

    private readonly Studio studio = new();
    private readonly ServingSeed seed = new();

    public void Dispose() => studio.Dispose();

    [Fact]
    public Task Queued_jobs_finish_with_the_bytes_of_the_release_that_took_them()
    {
        Released.Copy("blobs", seed.Folder.PathOf("data/blobs"));
        using (var database = new Database(seed.Folder.PathOf("data/jobs.db")))
        {
            database.Execute(File.ReadAllText(Released.PathOf("../released-jobs.sql")));
        }

        return WithWorkerAsync(async () =>
        {
            var lines = await File.ReadAllLinesAsync(Released.PathOf("job-outputs.txt"));
            foreach (var job in lines.GroupBy(line => line.Split(' ')[0]))
            {
                Assert.Equal(job.Order(), (await OutputsAsync(job.Key)).Order());
            }

            // A model is written in today's format, so it is known by what it draws.
            (await seed.RunAsync("jobs", "get", TrainingJob, "-o", studio["a.texmodel"])).AssertDone();
            Outcome.Of("render", studio["a.texmodel"], "-o", studio["drawn/a.png"], "--size", "61x47", "--seed", "3")
                .AssertDone();
            Assert.Equal("d7276e8bf173edc132e534e8b710b5fb", Released.HashOfPixels(studio, "drawn"));

            string[] fetch = ["batch", Released.PathOf("manifest.toml"), "-o", studio["remote"], .. Released.Arguments];
            (await seed.RunAsync(fetch)).AssertDone();
            ReleasedBatchTests.AssertSameTextures(studio["remote"]);
        });
    }

    [SkippableFact]
    public Task The_credentials_admit_a_worker_and_a_client()
    {
        seed.Keys = Released.PathOf("credentials");
        using var authority = X509Certificate2.CreateFromPem(File.ReadAllText(Released.PathOf("credentials/ca.crt")));
        Skip.If(
            DateTime.Now < authority.NotBefore || DateTime.Now > authority.NotAfter,
            "This machine's date is outside the ten years in which the stored certificates are valid.");

        return WithWorkerAsync(async () =>
            (await seed.RunAsync("synth", Released.PathOf("lib/a.png"), "-o", studio["a.png"])).AssertDone());
    }

    private async Task WithWorkerAsync(Func<Task> test)
    {
        await seed.InitializeAsync();
        using var leave = new CancellationTokenSource();
        var worker = seed.RunWorkerAsync(leave.Token);
        try
        {
            await test();
        }
        finally
        {
            await leave.CancelAsync();
            await worker.WaitAsync(ServingSeed.Patience);
            await seed.DisposeAsync();
        }
    }

    /// <summary>Waits for a job, downloads its outputs, and describes each as job-outputs.txt does.</summary>
    private async Task<List<string>> OutputsAsync(string id)
    {
        var job = default(JsonElement);
        await Eventually.TrueAsync($"the end of job {id}", async () =>
        {
            job = JsonElement.Parse(await seed.Http.GetStringAsync($"jobs/{id}"));
            return job.GetProperty("state").GetString() is not ("queued" or "running");
        });
        Assert.True(job.GetProperty("state").GetString() == "done", job.ToString());

        List<string> lines = [];
        foreach (var output in job.GetProperty("result").GetProperty("outputs").EnumerateArray())
        {
            var bytes = await seed.Http.GetByteArrayAsync($"jobs/{id}/outputs/{lines.Count}");
            lines.Add($"{id} {Convert.ToHexStringLower(SHA256.HashData(bytes))} {output.GetProperty("name")}");
        }

        return lines;
    }
}
