using Prometheus;

namespace TexCluster.Seed.Coordination;

/// <summary>What became of tasks. Their one label is the kind of shard, of which the code has a fixed few.</summary>
internal sealed class TaskMetrics(MetricFactory factory)
{
    private const string Kind = "kind";

    private readonly Counter done = factory.CreateCounter(
        "texcluster_tasks_done_total", "Tasks whose result arrived.", Kind);

    private readonly Counter failed = factory.CreateCounter(
        "texcluster_tasks_failed_total", "Tasks that failed for good.", Kind);

    private readonly Counter retried = factory.CreateCounter(
        "texcluster_tasks_retried_total", "Tasks queued again after a fault or a loss.", Kind);

    /// <summary>From 4 ms, a round trip, to 17 minutes.</summary>
    private readonly Histogram durations = factory.CreateHistogram(
        "texcluster_task_duration_seconds", "The time that a worker's thread spent on a task.", [Kind],
        new HistogramConfiguration { Buckets = Histogram.ExponentialBuckets(1 / 256.0, 4, 10) });

    public void CountDone(string kind, double seconds)
    {
        done.WithLabels(kind).Inc();
        durations.WithLabels(kind).Observe(seconds);

        // A rate needs its counter to have been seen at zero.
        failed.WithLabels(kind).Publish();
        retried.WithLabels(kind).Publish();
    }

    public void CountFailed(string kind) => failed.WithLabels(kind).Inc();

    public void CountRetried(string kind) => retried.WithLabels(kind).Inc();
}
