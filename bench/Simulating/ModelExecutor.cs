using System.Diagnostics;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Wire;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Bench.Simulating;

/// <summary>Runs a real plan on a simulated farm. Each task is computed once, for its result, time and bytes.</summary>
/// <param name="known">The tasks that earlier runs computed.</param>
internal sealed class ModelExecutor(ModelFarm farm, Dictionary<BlobId, (byte[] Result, TaskCost Cost)> known)
    : IExecutor
{
    private const long Plan = 1;

    private readonly Station thread = farm.Add("plan");
    private readonly Stopwatch planning = new();
    private List<Action> orders = [];

    public int Capacity => Math.Max(2, farm.Scheduler.Headcount.Slots);

    public IProgress<StageProgress> Progress { get; } = new Progress<StageProgress>();

    /// <inheritdoc cref="ModelFarm.Observe"/>
    public (double Seconds, string Busiest) Run(Func<IExecutor, Task> plan)
    {
        Task? running = null;
        farm.Scheduler.BeginPlan(Plan, priority: 0);
        Step(() => running = plan(this));
        var observed = farm.Observe(() => running!.IsCompleted);
        running!.GetAwaiter().GetResult();
        return observed;
    }

    public Task<TResult> RunAsync<TResult>(ITask<TResult> task)
    {
        var (parcel, blobs) = TaskParcel.Pack(task);
        var id = BlobId.Of(parcel);
        if (!known.TryGetValue(id, out var measured))
        {
            planning.Stop();
            var clock = Stopwatch.StartNew();
            var (result, _) = ResultParcel.Pack(typeof(TResult), task.Run(default)!);
            measured = known[id] = (result, new TaskCost(
                clock.Elapsed.TotalSeconds, parcel.Length, result.Length,
                [.. blobs.Select(blob => (blob.Id, blob.Bytes.Length))]));
            planning.Start();
        }

        var outcome = new TaskCompletionSource<TResult>();
        orders.Add(() => farm.Order(
            Plan, task.Shard, task.Cost, measured.Cost,
            () => Step(() => outcome.SetResult(ResultParcel.Unpack<TResult>(measured.Result)))));
        return outcome.Task;
    }

    /// <summary>Lets the plan go on. What it orders leaves only after the time that it really took.</summary>
    private void Step(Action advance)
    {
        var ordered = orders = [];
        planning.Restart();
        advance();
        thread.Use(planning.Elapsed.TotalSeconds, () => ordered.ForEach(order => order()));
    }
}
