using System.Text;
using Microsoft.Data.Sqlite;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Messages;
using TexCluster.Protocol.Nodes;

namespace TexCluster.Seed.Storage;

/// <summary>
/// The stored results of one job's costly tasks. Recovery is replay: a restarted seed runs the plan again and finds
/// them here. One that is missing or damaged is simply computed again.
/// </summary>
internal sealed class TaskResults(string job, int revision, NodeIdentity identity, JobStore jobs, BlobStore blobs)
{
    /// <summary>A result is stored only if computing it takes longer than a round trip and than writing it.</summary>
    private const double MinSeconds = 0.01, MaxBytesPerSecond = 400e6;

    public byte[]? Find(BlobId task) => jobs.FindResult(job, KeyOf(task)) is { } id ? blobs.Read(id) : null;

    /// <summary>Receives a result, and stores it if that pays and there is room.</summary>
    /// <returns>Null if it did not arrive whole.</returns>
    public byte[]? Take(BlobId task, TaskDone done)
    {
        var (id, inline) = done.Result;
        var result = inline ?? (blobs.Reserve(id) ? blobs.Read(id) : null);
        if (result is null || (inline is not null && BlobId.Of(inline) != id))
        {
            return null;
        }

        var pays = done.Seconds >= Math.Max(MinSeconds, result.Length / MaxBytesPerSecond);
        if (pays && blobs.MakeRoom(inline?.Length ?? 0) && TryStore(task, done.Result))
        {
            blobs.Release(id);
        }
        else if (inline is null)
        {
            blobs.Discard(id);
        }

        return result;
    }

    private bool TryStore(BlobId task, Payload result)
    {
        try
        {
            if (result.Inline is { } bytes)
            {
                blobs.Folder.Write(result.Id, bytes);
                blobs.Reserve(result.Id);
            }

            return jobs.AddResult(job, KeyOf(task), result.Id);
        }
        catch (Exception failure) when (failure is IOException or SqliteException)
        {
            // The job can go on without it.
            return false;
        }
    }

    /// <summary>Another build or revision may compute another result from the same task.</summary>
    private BlobId KeyOf(BlobId task) =>
        BlobId.Of(Encoding.UTF8.GetBytes($"{identity.Version} {identity.Fingerprint} {revision} {task}"));
}
