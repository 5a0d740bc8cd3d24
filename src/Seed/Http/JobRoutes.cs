using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;
using TexCluster.Seed.Jobs;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Seed.Http;

/// <summary>The routes under <c>/jobs</c>, but for the download of outputs.</summary>
internal sealed class JobRoutes(JobRequests requests, JobQueue queue, NodeIdentity identity, CancellationToken stopping)
{
    private const int DefaultListed = 100;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(150);

    public void Map(IEndpointRouteBuilder api)
    {
        var jobs = api.MapGroup("jobs").WithTags("jobs");
        jobs.MapPost("", SubmitAsync).WithSummary("Submit a job. It is durable once this answers.");
        jobs.MapGet("", (int? limit, string? before) => requests.List(limit ?? DefaultListed, before))
            .WithSummary("List the newest jobs, or those before one.");
        jobs.MapGet("{id}", requests.Find).WithSummary("Show a job.");
        jobs.MapGet("{id}/events", Events).WithSummary("Follow a job as server-sent events, until it is over.");
        jobs.MapPost("{id}/cancel", requests.CancelAsync).WithSummary("Stop a job, or give up its result.");
        jobs.MapPost("{id}/retry", requests.RetryAsync).WithSummary("Run a job again that has no result.");
        jobs.MapPost("{id}/collect", requests.CollectAsync).WithSummary(
            "Say that the outputs were fetched, and may be removed.");
        api.MapGet("choices", Choices).WithTags("jobs").WithSummary("List the methods, and the names of images.");
    }

    private static JobChoices Choices() =>
        new(
            [.. MethodCatalogue.All.Select(method => method.Name)], MethodCatalogue.Default.Name,
            FileKinds.ImageExtensions);

    private async Task<Results<Created<JobView>, Ok<JobView>>> SubmitAsync(
        JobRequest request,
        [FromHeader(Name = Api.IdempotencyHeader)] string? key,
        [FromHeader(Name = Api.VersionHeader)] string? version)
    {
        if (version is not null && version != identity.Version)
        {
            throw new ProblemException(412, identity.VersionObjection(version));
        }

        var (job, isNew) = await requests.SubmitAsync(request, string.IsNullOrEmpty(key) ? null : key);
        return isNew ? TypedResults.Created($"{Api.Root}/jobs/{job.Id}", job) : TypedResults.Ok(job);
    }

    private ServerSentEventsResult<JobView> Events(string id, CancellationToken aborted) =>
        TypedResults.ServerSentEvents(FollowAsync(requests.Find(id), aborted));

    private async IAsyncEnumerable<SseItem<JobView>> FollowAsync(
        JobView job, [EnumeratorCancellation] CancellationToken aborted)
    {
        yield return new SseItem<JobView>(job, "job");
        var quiet = Stopwatch.StartNew();
        while (!job.IsOver && !stopping.IsCancellationRequested)
        {
            var poll = Task.Delay(PollInterval, aborted);
            await await Task.WhenAny(poll, queue.FindRun(job.Id)?.Ended ?? poll);
            var (before, next) = (job, job = requests.Find(job.Id));
            if ((next.State, next.Progress, next.NeedsWorker) != (before.State, before.Progress, before.NeedsWorker)
                || quiet.Elapsed >= Api.EventInterval)
            {
                yield return new SseItem<JobView>(job, "job");
                quiet.Restart();
            }
        }
    }
}
