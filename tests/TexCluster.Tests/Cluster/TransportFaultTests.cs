using TexCluster.Tests.Client;
using static TexCluster.Tests.Synthesis.Solvers.Semidiscrete.Problems;

namespace TexCluster.Tests.Cluster;

[Collection(nameof(ProcessFaultTests))]
public sealed class TransportFaultTests
{
    [SkippableFact]
    public async Task AFitOutlivesAWorkerAndThenTheSeed()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "This sends signals.");
        using var files = new CloudFiles();
        using var cluster = new ProcessCluster();
        string[] job = [.. files.Transport(Cloud(8000, 147), Cloud(16_000, 147, seed: 2)), "--clusters", "40"];
        await cluster.StartSeedAsync();
        var workers = await cluster.AddWorkersAsync(2);

        var client = cluster.Run(job);
        await WaitForTasksAsync(4);
        await workers[0].KillAsync();
        await WaitForTasksAsync(8);
        await cluster.Seed.KillAsync();
        await cluster.StartSeedAsync();
        (await client.FinishAsync()).AssertDone();

        var clustered = files.ReadOut();
        Outcome.Of([.. job, "--cluster", "local"]).AssertDone();
        Assert.True(clustered.Values.SequenceEqual(files.ReadOut().Values));
        Assert.True(await cluster.LastJobAsync() is { Work: { Reused: > 0, Computed: > 0 } });

        Task WaitForTasksAsync(int count) =>
            Eventually.TrueAsync("some tasks", async () => (await cluster.LastJobAsync())?.Work?.Computed >= count);
    }
}
