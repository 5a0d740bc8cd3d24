using System.Diagnostics;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Wire;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Worker.Computing;

/// <summary>
/// Fetches what a task needs, computes it, and delivers its result. Only the middle step takes a compute thread, so the
/// transfers of one task overlap the computing of another.
/// </summary>
internal sealed class TaskRunner(IBlobTransfer transfer, BlobCache cache, ComputeThreads threads)
{
    public async Task<(Payload Result, TimeSpan Time)> RunAsync(
        Payload task, Action started, CancellationToken cancellation)
    {
        var parcel = TaskParcel.Read(task.Inline ?? await transfer.FetchAsync(task.Id));
        var blobs = await Task.WhenAll(parcel.Blobs.Select(id => cache.GetAsync(id, transfer))).WaitAsync(cancellation);

        var (bytes, time) = await threads.RunAsync(
            token =>
            {
                started();
                var start = Stopwatch.GetTimestamp();
                var result = parcel.Unpack((place, type) => blobs[place].As(type)).Run(token);
                var elapsed = Stopwatch.GetElapsedTime(start);
                return (Pack(parcel.ResultType, result), elapsed);
            },
            cancellation);

        var payload = Payload.Of(bytes);
        if (payload.Inline is null)
        {
            await transfer.DeliverAsync(payload.Id, bytes, cancellation);
        }

        return (payload, time);
    }

    /// <summary>A result's blobs are often the next task's, so they stay warm.</summary>
    private byte[] Pack(Type type, object result)
    {
        var (bytes, blobs) = ResultParcel.Pack(type, result);
        foreach (var blob in blobs)
        {
            cache.Add(blob);
        }

        return bytes;
    }
}
