using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;
using TexCluster.Seed.Coordination;
using TexCluster.Seed.Jobs;
using TexCluster.Seed.Storage;

namespace TexCluster.Seed.Http;

/// <summary>The routes about the cluster itself: health, status, and the admission of workers.</summary>
internal sealed class ClusterRoutes(
    Coordinator coordinator, JobQueue queue, JobStore jobs, BlobStore blobs, NodeIdentity identity, string storeMarker)
{
    /// <summary>Needs no token, since probes have none. It tells nothing but whether the seed node is well.</summary>
    public const string Health = $"{Api.Root}/health";

    public void Map(IEndpointRouteBuilder api)
    {
        var cluster = api.MapGroup("").WithTags("cluster");
        cluster.MapGet("health/live", () => "live\n").WithSummary("The process answers.");
        cluster.MapGet("health/ready", ReadyAsync).WithSummary("The coordinator and the job store answer.");
        cluster.MapGet("cluster", StatusAsync).WithSummary("Show the workers, the queue and the store.");
        cluster.MapPost("work/join", Join).ExcludeFromDescription();
    }

    private async Task<string> ReadyAsync()
    {
        try
        {
            await StatusAsync();
            return "ready\n";
        }
        catch (DamagedStoreException damage)
        {
            // Elsewhere this is 500, since a client waits out a 503.
            throw new ProblemException(503, damage.Message);
        }
    }

    private async Task<ClusterStatus> StatusAsync()
    {
        jobs.RequireWhole();
        var workers = await coordinator.ListWorkersAsync();
        var running = queue.RunningCount;
        return new ClusterStatus(
            identity.Version, workers, Math.Max(0, jobs.Unfinished - running), running, blobs.Status);
    }

    private Admission Join(NodeIdentity worker) => identity.Objection(worker) is { } objection
        ? throw new ProblemException(412, objection)
        : new Admission(coordinator.SeedAddress, coordinator.ActorAddress, storeMarker);
}
