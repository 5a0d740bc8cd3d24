using TexCluster.Tests.Client;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Cluster;

[Collection(nameof(ProcessFaultTests))]
public sealed class GaussianFaultTests
{
    [SkippableFact]
    public async Task A_barycenter_outlives_a_worker()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "This sends signals.");
        using var work = new Workspace();
        using var cluster = new ProcessCluster();
        string[] samples = [work.Sample, Checkout.PathOf("samples/bark.png"), Checkout.PathOf("samples/bricks.png")];
        string[] job = ["mix", .. samples, "-o", work.Out, "--method", "gaussian", "--size", "2048"];
        await cluster.StartSeedAsync();
        var workers = await cluster.AddWorkersAsync(2);

        var client = cluster.Run(job);
        await Eventually.TrueAsync("a block", async () => (await cluster.LastJobAsync())?.Work?.Computed >= 1);
        await workers[0].KillAsync();
        (await client.FinishAsync()).AssertDone();

        var clustered = File.ReadAllBytes(work.Out);
        Outcome.Of([.. job, "--cluster", "local"]).AssertDone();
        Assert.True(clustered.SequenceEqual(File.ReadAllBytes(work.Out)));
    }
}
