using TexCluster.Protocol.Http;

namespace TexCluster.Seed.Dashboard;

/// <summary>Turns readings of the workers' counts of tasks into a rate over time.</summary>
internal sealed class ThroughputHistory(DateTimeOffset start)
{
    /// <summary>Ten minutes, at a reading every two seconds.</summary>
    public const int MaxPoints = 300;

    private readonly Queue<ThroughputPoint> points = [];
    private Dictionary<string, long> counts = [];
    private DateTimeOffset last = start;

    public void Add(DateTimeOffset time, WorkerStatus[] workers)
    {
        // A count that fell belongs to a worker that has joined again, and started from zero.
        long Since(WorkerStatus worker) =>
            counts.GetValueOrDefault(worker.Name) is var before && before <= worker.Completed
                ? worker.Completed - before
                : worker.Completed;

        lock (points)
        {
            if (time > last)
            {
                points.Enqueue(new(time, Math.Round(workers.Sum(Since) / (time - last).TotalSeconds, 2)));
            }

            if (points.Count > MaxPoints)
            {
                points.Dequeue();
            }

            (last, counts) = (time, workers.ToDictionary(worker => worker.Name, worker => worker.Completed));
        }
    }

    public ThroughputPoint[] Read()
    {
        lock (points)
        {
            return [.. points];
        }
    }
}
