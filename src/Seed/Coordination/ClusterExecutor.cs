using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Wire;
using TexCluster.Seed.Scheduling;
using TexCluster.Seed.Storage;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Seed.Coordination;

/// <summary>Runs one plan's tasks on the workers, unless their results are stored. It knows no method.</summary>
internal sealed class ClusterExecutor(
    Coordinator coordinator, int priority, HeldBlobs held, TaskResults results, WorkLedger ledger,
    CancellationToken cancellation) : IExecutor, IDisposable
{
    /// <summary>Results are joined in order, so more than the workers hold must be started to keep them busy.</summary>
    private const double LookAhead = 1.5;

    private readonly long plan = coordinator.BeginPlan(priority);

    public int Capacity => Math.Max(2, (int)(LookAhead * coordinator.Slots));

    public IProgress<StageProgress> Progress => ledger;

    public async Task<TResult> RunAsync<TResult>(ITask<TResult> task)
    {
        cancellation.ThrowIfCancellationRequested();
        var (bytes, blobs) = TaskParcel.Pack(task);
        var payload = Payload.Of(bytes);
        if (results.Find(payload.Id) is { } stored)
        {
            ledger.CountReused();
            return ResultParcel.Unpack<TResult>(stored);
        }

        var order = new WorkOrder(Ticket: 0, plan, task.GetType().Name, task.Shard, task.Cost, payload);
        return ResultParcel.Unpack<TResult>(
            await held.HoldWhileAsync([new PackedBlob(payload.Id, bytes), .. blobs], () => ComputeAsync(order)));
    }

    public void Dispose() => coordinator.EndPlan(plan);

    private async Task<byte[]> ComputeAsync(WorkOrder order)
    {
        for (var setbacks = new RetryCounts(); ;)
        {
            var outcome = coordinator.RunAsync(order);
            ledger.NoteOrder();
            var done = await outcome.WaitAsync(cancellation);
            if (results.Take(order.Task.Id, done) is { } result)
            {
                ledger.CountComputed(order.Key, done);
                return result;
            }

            setbacks.Faults.Add(new Fault(
                $"the result of task {order.Key} keeps arriving damaged. Check the disks of the seed node and of "
                + $"{done.Worker}, then retry the job."));
            if (RetryPolicy.Verdict(setbacks, order.Key) is { } fault)
            {
                throw fault.ToException();
            }
        }
    }
}
