using System.Text.Json;
using TexCluster.Tests.Client.Cluster;
using static TexCluster.Tests.Client.Studio;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Client.Batch;

public sealed class BatchClusterTests(SecureCluster cluster) : IClassFixture<SecureCluster>, IDisposable
{
    private readonly Studio studio = new();

    public void Dispose() => studio.Dispose();

    [Fact]
    public async Task A_library_that_is_detached_and_fetched_later_is_the_local_one()
    {
        studio.Save("lib/a.png", Blobs(Small, Rgb));
        studio.Save("lib/mask.png", Draw(Small, Grey, (x, y, _) => x + y < 12 ? 1 : 0));
        Directory.Move(studio.SaveMaterial("rock"), studio["lib/rock"]);
        File.WriteAllText(studio["lib/broken.png"], "text");
        File.WriteAllText(studio["lib/list.csv"], """
            input,output,size,seeds,depth,exclude,variety,format
            rock,,40,1-2,16,,1,
            a.png,masked,,,,mask.png,,
            a.png,split,3000,,,,,jpg
            broken.png,,,,,,,
            """);
        string[] Batch(string output) => ["batch", studio["lib/list.csv"], "-o", studio[output], "--json"];

        Assert.Equal(3, Outcome.Of(Batch("local")).ExitCode);
        Assert.Contains(
            "\"submitted\":5", (await cluster.RunAsync([.. Batch("remote"), "--detach"])).AssertDone().Output);
        var fetched = await cluster.RunAsync(Batch("remote"));

        Assert.Equal(3, fetched.ExitCode);
        Assert.Contains("\"made\":4", fetched.Output);
        Assert.Equal(Contents("local"), Contents("remote"));
        var jobs = JsonElement.Parse((await cluster.RunAsync("jobs", "list", "--json")).Output).GetProperty("jobs");
        var tasks = jobs.EnumerateArray().Where(job => job.GetProperty("state").GetString() == "done")
            .Select(job => job.GetProperty("work").GetProperty("computed").GetInt32()).Order().ToList();
        Assert.Equal(4, jobs.GetArrayLength());
        Assert.Equal([1, 1], tasks[..2]);
        Assert.InRange(tasks[2], 10, 1000);
    }

    private Dictionary<string, byte[]> Contents(string folder) =>
        Directory.GetFiles(studio[folder], "*", SearchOption.AllDirectories).Where(
            path => !path.EndsWith(".jsonl", StringComparison.Ordinal))
            .ToDictionary(path => Path.GetRelativePath(studio[folder], path), File.ReadAllBytes);
}
