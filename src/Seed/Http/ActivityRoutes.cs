using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using TexCluster.Protocol.Http;
using TexCluster.Seed.Dashboard;
using TexCluster.Seed.Jobs;
using TexCluster.Seed.Storage;

namespace TexCluster.Seed.Http;

/// <summary>The routes that say what is going on. None costs more for a long queue.</summary>
internal sealed class ActivityRoutes(ActivityRecorder recorder, JobRequests requests, JobQueue queue)
{
    /// <summary>A large farm runs thousands, and a page asks every second.</summary>
    private const int MaxRunningListed = 32;

    public void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("cluster/running", Running).WithTags("cluster")
            .WithSummary($"List up to {MaxRunningListed} running jobs, by priority and then age.");
        api.MapGet("cluster/throughput", () => new ThroughputSeries(recorder.Throughput.Read())).WithTags("cluster")
            .WithSummary("Show the tasks finished each second, over the last ten minutes.");
        api.MapGet("jobs/{id}/convergence", Convergence).WithTags("jobs")
            .WithSummary("Show the marginal errors that a recent job's solvers reported.");
    }

    private JobList Running() => new(
    [
        .. queue.ListRunning().Select(run => run.Place).Order(QueuedJob.Order).Take(MaxRunningListed)
            .Select(place => requests.Find(place.Id)),
    ]);

    private ConvergenceSeries Convergence(string id) => new(recorder.Convergence.Read(requests.Find(id).Id));
}
