using Akka.Actor;
using Microsoft.Extensions.DependencyInjection;
using TexCluster.Protocol.Messages;
using TexCluster.Protocol.Nodes;
using TexCluster.Protocol.Security;
using TexCluster.Seed.Coordination;
using TexCluster.Seed.Dashboard;
using TexCluster.Seed.Http;
using TexCluster.Seed.Jobs;
using TexCluster.Seed.Metrics;
using TexCluster.Seed.Storage;

namespace TexCluster.Seed;

/// <summary>A seed that is serving.</summary>
/// <param name="Stopped">Ends if the seed's actor system does.</param>
internal sealed record RunningSeed(Uri Url, string Blobs, Coordinator Coordinator, Task Stopped);

/// <summary>Puts a seed's parts together: storage first, then the actor system, then the HTTP API.</summary>
internal static class SeedNode
{
    /// <param name="serve">Runs while the seed serves. The seed stops when it returns.</param>
    public static async Task RunAsync(SeedOptions options, JobParser parse, NodeLog log, Func<RunningSeed, Task> serve)
    {
        var credentials = options.Credentials;
        var address = NodeAddress.Of(
            options.Host, options.AkkaPort, credentials is not null, () =>
                CredentialsFolder.HostOf(credentials!.Certificate!));
        address.RequireFree(options.Port, "--port");
        using var data = new DataFolder(options.Data);
        using var jobs = data.OpenJobs();
        _ = jobs.Damage.ContinueWith(
            found => log.Write("store-damaged", ("reason", found.Result.Message)), TaskScheduler.Default);
        var specs = new SpecReader(parse, options.Commands);
        jobs.AddSpecs(specs.Migrate);
        var blobs = new BlobStore(data.Blobs, options.StoreBudget, jobs, TimeProvider.System, log);
        blobs.Scan();

        var identifying = Task.Run(NodeIdentity.ComputeAsync);
        using var node = await NodeHosting.StartAsync(TaskShards.SeedRole, address, credentials);
        var system = node.Services.GetRequiredService<ActorSystem>();
        var metrics = new SeedMetrics();
        var coordinator = await Coordinator.StartAsync(system, metrics.Tasks, log);
        var identity = await identifying;

        var held = new HeldBlobs();
        var runner = new PlanRunner(specs, coordinator, held, jobs, blobs, identity);
        var queue = new JobQueue(runner, coordinator, jobs, blobs, log);
        var requests = new JobRequests(specs, queue, jobs, blobs, log);
        var activity = new ActivityRecorder(coordinator, queue);
        using var stopping = new CancellationTokenSource();
        await using var server = SeedServer.Build(address, options.Port, credentials, log, api =>
        {
            new ClusterRoutes(coordinator, queue, jobs, blobs, identity, data.Marker).Map(api);
            new ActivityRoutes(activity, requests, queue).Map(api);
            new JobRoutes(requests, queue, identity, stopping.Token).Map(api);
            new BlobRoutes(blobs, held).Map(api);
            new OutputRoutes(blobs, requests, queue).Map(api);
        });

        metrics.Map(server, coordinator, queue, jobs, blobs);
        await server.StartAsync();
        var url = new UriBuilder(server.Urls.First()) { Host = address.Advertised }.Uri;
        log.Write("serving", ("url", url), ("akka", coordinator.SeedAddress), ("data", data.Root));

        // Without TLS, a browser lets a page hash files only at a loopback address, and not at another name for one.
        log.Write("dashboard", ("url", credentials is null ? new Uri(server.Urls.First()) : url));
        var recording = activity.RunAsync(stopping.Token);
        var upkeep = Task.WhenAll(queue.ServeAsync(), new Upkeep(queue, jobs, blobs, log).RunAsync(stopping.Token));
        try
        {
            await serve(new RunningSeed(url, data.Blobs.Root, coordinator, system.WhenTerminated));
        }
        finally
        {
            await stopping.CancelAsync();
            await Task.WhenAll(queue.StopAsync(), server.StopAsync(), recording, upkeep);
            await NodeHosting.AbandonAsync(node);
            log.Write("stopped");
        }
    }
}
