using TexCluster.Protocol.Http;
using TexCluster.Protocol.Messages;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Seed.Coordination;

/// <summary>How far one run of a plan has come, and who did what.</summary>
internal sealed class WorkLedger : IProgress<StageProgress>
{
    /// <summary>Enough to show every frame of a pyramid, and few enough that a job's record stays small.</summary>
    private const int MaxIndices = 32;

    private readonly Dictionary<(string Worker, string Kind), ShardUse> uses = [];
    private readonly TaskCompletionSource ordering = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private StageProgress? progress;
    private int reused;

    /// <summary>Done once the plan has ordered its first task.</summary>
    public Task Ordering => ordering.Task;

    public void NoteOrder() => ordering.TrySetResult();

    public void Report(StageProgress value)
    {
        lock (uses)
        {
            progress = value;
        }
    }

    public void CountReused() => Interlocked.Increment(ref reused);

    public void CountComputed(ShardKey key, TaskDone done)
    {
        lock (uses)
        {
            var use = uses.GetValueOrDefault((done.Worker, key.Kind)) ?? new ShardUse(done.Worker, key.Kind, 0, 0, []);
            uses[(done.Worker, key.Kind)] = use with
            {
                Tasks = use.Tasks + 1,
                Seconds = Math.Round(use.Seconds + done.Seconds, 4),
                Indices = [.. use.Indices.Union([key.Index]).Order().Take(MaxIndices)],
            };
        }
    }

    public StageProgress? ReadProgress()
    {
        lock (uses)
        {
            return progress;
        }
    }

    public (StageProgress? Progress, JobWork Work) Read()
    {
        lock (uses)
        {
            return (progress, new JobWork(uses.Values.Sum(use => use.Tasks), reused, [.. uses.Values]));
        }
    }
}
