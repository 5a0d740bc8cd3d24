using TexCluster.Client.Reporting;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;
using TexCluster.Seed;
using TexCluster.Seed.Jobs;

namespace TexCluster.Client.Cluster;

/// <summary>A seed in this process, with any number of workers as its children.</summary>
internal static class LocalCluster
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    /// <summary>Prints the URL once the workers have joined, and serves until it is asked to stop.</summary>
    public static async Task RunAsync(
        SeedOptions options, JobParser parse, int workers, int threads, Terminal terminal, CancellationToken stop)
    {
        await SeedNode.RunAsync(options, parse, new NodeLog(terminal.Error, "seed"), async seed =>
        {
            using var children = new WorkerProcesses();
            children.Start(workers, seed.Url, threads, seed.Blobs);
            while (!stop.IsCancellationRequested && (await seed.Coordinator.ListWorkersAsync()).Length < workers)
            {
                await Task.Delay(PollInterval, CancellationToken.None);
                if (children.AnyExited && !stop.IsCancellationRequested)
                {
                    throw new IOException("a worker ended before it had joined. Its last line above says why.");
                }
            }

            if (!stop.IsCancellationRequested)
            {
                terminal.Print(SeedConnection.Describe(seed.Url));
            }

            if (await Task.WhenAny(Task.Delay(Timeout.Infinite, stop), seed.Stopped) == seed.Stopped)
            {
                throw new IOException(
                    "the seed node's actor system stopped. Start the seed node again; it has lost no job.");
            }
        });
    }
}
