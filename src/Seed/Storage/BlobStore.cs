using TexCluster.Imaging.Files;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;

namespace TexCluster.Seed.Storage;

/// <summary>
/// Keeps the blob folder within its budget by removing what was used longest ago, but never a blob that a job needs or
/// one that is reserved for a job about to need it. Nothing is read from it without checking its hash.
/// </summary>
internal sealed class BlobStore(
    BlobFolder folder, long budget, Func<BlobId, bool> isNeeded, TimeProvider time, NodeLog log)
{
    /// <summary>Long enough to upload a job's other inputs, or for a worker's message to follow its result.</summary>
    public static readonly TimeSpan Reservation = TimeSpan.FromMinutes(10);

    private readonly Dictionary<BlobId, Entry> entries = [];
    private long bytes;

    public BlobFolder Folder => folder;

    public StoreStatus Status => new(Interlocked.Read(ref bytes), budget);

    /// <summary>Counts files that the index lacks, and removes the temporaries of processes that were killed.</summary>
    public void Scan()
    {
        var longAgo = time.GetUtcNow() - Reservation;
        var files = new DirectoryInfo(folder.Root).EnumerateFiles("*", new EnumerationOptions { AttributesToSkip = 0 });
        foreach (var file in files)
        {
            if (BlobId.Parse(file.Name) is { } id)
            {
                lock (entries)
                {
                    if (!entries.ContainsKey(id))
                    {
                        Index(id, file.LastWriteTimeUtc);
                    }
                }
            }
            else if (AtomicFile.IsTemporary(file.Name) && file.LastWriteTimeUtc < longAgo && !IsOpen(file))
            {
                file.Delete();
            }
        }

        MakeRoom(0);
    }

    /// <summary>Keeps a blob for a while, whatever the budget.</summary>
    /// <returns>Whether its file is there.</returns>
    public bool Reserve(BlobId id)
    {
        lock (entries)
        {
            return Index(id, time.GetUtcNow());
        }
    }

    /// <summary>
    /// Ends a reservation. The blob stays until its room is wanted, or for as long as a job needs it.
    /// </summary>
    public void Release(BlobId id)
    {
        lock (entries)
        {
            entries.GetValueOrDefault(id)?.Reserved = false;
        }
    }

    /// <summary>Removes a blob at once, unless a job needs it.</summary>
    public void Discard(BlobId id)
    {
        lock (entries)
        {
            if (!isNeeded(id))
            {
                Delete(id);
            }
        }
    }

    /// <summary>Names and reserves a finished file.</summary>
    /// <param name="durably">Whether to return only once that would survive a power cut.</param>
    public void Commit(AtomicFile file, BlobId id, bool durably)
    {
        if (durably)
        {
            file.FlushToDisk();
        }

        lock (entries)
        {
            file.CommitAs(folder.PathOf(id));
            Index(id, time.GetUtcNow());
        }

        if (durably)
        {
            DataFolder.Flush(folder.Root);
        }
    }

    /// <returns>Whether so many more bytes now fit in the budget.</returns>
    public bool MakeRoom(long wanted)
    {
        lock (entries)
        {
            if (bytes + wanted > budget)
            {
                var longAgo = time.GetUtcNow() - Reservation;
                var spare = entries.Where(pair => !pair.Value.Reserved || pair.Value.Used < longAgo)
                    .OrderBy(pair => pair.Value.Used).Select(pair => pair.Key).ToList();
                foreach (var id in spare.TakeWhile(_ => bytes + wanted > budget).Where(id => !isNeeded(id)))
                {
                    Delete(id);
                }
            }

            return bytes + wanted <= budget;
        }
    }

    /// <returns>Null if the blob is missing. The caller must check its hash, and report damage.</returns>
    public FileStream? OpenUnchecked(BlobId id) => OpenShared(folder.PathOf(id));

    /// <summary>Opens a file that may be written or deleted meanwhile, or gives null if it already is gone.</summary>
    public static FileStream? OpenShared(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    /// <returns>Null if the blob is missing, or was damaged and has now been removed.</returns>
    public FileStream? Open(BlobId id)
    {
        var file = OpenUnchecked(id);
        if (file is not null && !Check(id, BlobId.Of(file)))
        {
            file.Dispose();
            return null;
        }

        file?.Position = 0;
        return file;
    }

    /// <inheritdoc cref="Open"/>
    public byte[]? Read(BlobId id)
    {
        using var file = OpenUnchecked(id);
        if (file is null)
        {
            return null;
        }

        var content = GC.AllocateUninitializedArray<byte>((int)Math.Min(file.Length, Payload.MaxBytes));
        var length = file.ReadAtLeast(content, content.Length, throwOnEndOfStream: false);
        return Check(id, BlobId.Of(content.AsSpan(0, length))) ? content : null;
    }

    /// <summary>Removes a blob whose content was found to have another hash.</summary>
    public bool Check(BlobId id, BlobId found)
    {
        if (found != id)
        {
            log.Write("blob-damaged", ("blob", id));
            lock (entries)
            {
                Delete(id);
            }
        }

        return found == id;
    }

    /// <summary>A job that waits for workers may hold an output open for days without writing to it.</summary>
    private static bool IsOpen(FileInfo file)
    {
        try
        {
            file.Open(FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }

    private bool Index(BlobId id, DateTimeOffset used)
    {
        bytes -= entries.Remove(id, out var old) ? old.Size : 0;
        var file = new FileInfo(folder.PathOf(id));
        if (file.Exists)
        {
            entries[id] = new Entry(file.Length, used);
            bytes += file.Length;
        }

        return file.Exists;
    }

    private void Delete(BlobId id)
    {
        File.Delete(folder.PathOf(id));
        bytes -= entries.Remove(id, out var entry) ? entry.Size : 0;
    }

    private sealed record Entry(long Size, DateTimeOffset Used)
    {
        public bool Reserved { get; set; } = true;
    }
}
