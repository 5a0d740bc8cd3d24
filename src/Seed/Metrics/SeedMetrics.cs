using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Prometheus;
using TexCluster.Protocol.Http;
using TexCluster.Seed.Coordination;
using TexCluster.Seed.Jobs;
using TexCluster.Seed.Storage;

namespace TexCluster.Seed.Metrics;

/// <summary>One seed's figures for Prometheus. No label names a job, a file or a worker.</summary>
internal sealed class SeedMetrics
{
    private const string Route = "/metrics", MediaType = "text/plain; version=0.0.4; charset=utf-8";

    private readonly CollectorRegistry registry = Prometheus.Metrics.NewCustomRegistry();
    private readonly MetricFactory factory;

    public SeedMetrics()
    {
        factory = Prometheus.Metrics.WithCustomRegistry(registry);
        Tasks = new TaskMetrics(factory);
        DotNetStats.Register(registry);
    }

    public TaskMetrics Tasks { get; }

    public void Map(WebApplication server, Coordinator coordinator, JobQueue queue, JobStore jobs, BlobStore blobs)
    {
        Watch("workers", "Workers that have joined.", () => coordinator.Headcount.Workers);
        Watch("slots", "Tasks that the workers can hold at once.", () => coordinator.Slots);
        Watch("slots_used", "Tasks that the workers hold.", () => coordinator.Headcount.Leases);
        Watch("tasks_waiting", "Tasks that wait for a slot.", () => coordinator.Tasks - coordinator.Headcount.Leases);
        Watch("store_bytes", "The size of all blobs.", () => blobs.Status.Bytes);
        Watch("store_budget_bytes", "The size beyond which blobs are removed.", () => blobs.Status.Budget);
        WatchJobs(queue, jobs);

        server.Use(new TransferMetrics(factory).InvokeAsync);
        server.MapGet(Route, ExportAsync).ExcludeFromDescription();
    }

    private Task ExportAsync(HttpResponse response, CancellationToken aborted)
    {
        response.ContentType = MediaType;
        return registry.CollectAndExportAsTextAsync(response.Body, aborted);
    }

    private void Watch(string name, string help, Func<double> read)
    {
        var gauge = factory.CreateGauge($"texcluster_{name}", help);
        registry.AddBeforeCollectCallback(() => gauge.Set(Math.Max(0, read())));
    }

    private void WatchJobs(JobQueue queue, JobStore jobs)
    {
        var gauge = factory.CreateGauge("texcluster_jobs", "The jobs in the store.", "state");
        registry.AddBeforeCollectCallback(() =>
        {
            var counts = jobs.CountByState();
            var unfinished = counts.GetValueOrDefault(JobState.Queued);
            counts[JobState.Running] = Math.Min(queue.RunningCount, unfinished);
            counts[JobState.Queued] = unfinished - counts[JobState.Running];
            foreach (var state in Enum.GetValues<JobState>())
            {
                gauge.WithLabels(state.ToString().ToLowerInvariant()).Set(counts.GetValueOrDefault(state));
            }
        });
    }
}
