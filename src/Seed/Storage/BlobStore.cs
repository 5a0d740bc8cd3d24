using TexCluster.Imaging.Files;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;

namespace TexCluster.Seed.Storage;

/// <summary>
/// Keeps the blob folder within its budget by removing what was used longest ago, but never a blob that a job needs or
/// one that is reserved for a job about to need it. Nothing is read from it without checking its hash.
/// </summary>
internal sealed class BlobStore
{
    /// <summary>Long enough to upload a job's other inputs, or for a worker's message to follow its result.</summary>
    public static readonly TimeSpan Reservation = TimeSpan.FromMinutes(10);

    private readonly Dictionary<BlobId, Entry> entries = [];

    /// <summary>Oldest first. A blob found to be needed is in neither until it is freed.</summary>
    private readonly SortedSet<Entry> reserved = new(Entry.ByAge), spare = new(Entry.ByAge);
    private readonly BlobFolder folder;
    private readonly long budget;
    private readonly JobStore jobs;
    private readonly TimeProvider time;
    private readonly NodeLog log;
    private long bytes;

    public BlobStore(BlobFolder folder, long budget, JobStore jobs, TimeProvider time, NodeLog log)
    {
        (this.folder, this.budget, this.jobs, this.time, this.log) = (folder, budget, jobs, time, log);
        jobs.Freed += Reconsider;
    }

    public BlobFolder Folder => folder;

    public StoreStatus Status => new(Interlocked.Read(ref bytes), budget);

    /// <summary>Counts files that the index lacks, and removes the temporaries of processes that were killed.</summary>
    public void Scan()
    {
        var longAgo = time.GetUtcNow() - Reservation;
        var hiddenToo = new EnumerationOptions { AttributesToSkip = 0 };
        foreach (var path in Directory.EnumerateFiles(folder.Root, "*", hiddenToo))
        {
            var file = new FileInfo(path);
            if (BlobId.Parse(file.Name) is { } id)
            {
                lock (entries)
                {
                    if (!entries.ContainsKey(id))
                    {
                        Index(id, used: null);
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
            var now = time.GetUtcNow();
            var isThere = Index(id, now);
            if (isThere)
            {
                Date(id, now);
            }

            return isThere;
        }
    }

    /// <summary>
    /// Ends a reservation. The blob stays until its room is wanted, or for as long as a job needs it.
    /// </summary>
    public void Release(BlobId id)
    {
        lock (entries)
        {
            if (entries.TryGetValue(id, out var entry) && reserved.Remove(entry))
            {
                spare.Add(entry);
                Date(id, entry.Used - Reservation);
            }
        }
    }

    /// <summary>Removes a blob at once, unless a job needs it.</summary>
    public void Discard(BlobId id)
    {
        lock (entries)
        {
            if (!jobs.IsNeeded(id))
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
            var longAgo = time.GetUtcNow() - Reservation;
            while (bytes + wanted > budget && reserved.Min is { } lapsed && lapsed.Used < longAgo)
            {
                Release(lapsed.Id);
            }

            while (bytes + wanted > budget && spare.Min is { } oldest)
            {
                Discard(oldest.Id);
                spare.Remove(oldest);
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

    private void Reconsider(List<BlobId> freed)
    {
        lock (entries)
        {
            spare.UnionWith(freed.Select(id => entries.GetValueOrDefault(id)).OfType<Entry>().Where(IsUnreserved));
        }

        bool IsUnreserved(Entry entry) => !reserved.Contains(entry);
    }

    /// <param name="used">Null for the time at which it was written.</param>
    private bool Index(BlobId id, DateTimeOffset? used)
    {
        Forget(id);
        var file = new FileInfo(folder.PathOf(id));
        if (file.Exists)
        {
            reserved.Add(entries[id] = new Entry(id, file.Length, used ?? file.LastWriteTimeUtc));
            bytes += file.Length;
        }

        return file.Exists;
    }

    /// <summary>
    /// A file's time is all that the next seed will know of its use and its reservation. So a released blob is dated
    /// back, or a restarted seed would hold all that was written lately, and refuse jobs for lack of room.
    /// </summary>
    private void Date(BlobId id, DateTimeOffset used)
    {
        try
        {
            File.SetLastWriteTimeUtc(folder.PathOf(id), used.UtcDateTime);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A worker may have written it as another user. Its own time is good enough.
        }
    }

    private void Delete(BlobId id)
    {
        File.Delete(folder.PathOf(id));
        Forget(id);
    }

    private void Forget(BlobId id)
    {
        if (entries.Remove(id, out var entry))
        {
            bytes -= entry.Size;
            reserved.Remove(entry);
            spare.Remove(entry);
        }
    }

    private sealed record Entry(BlobId Id, long Size, DateTimeOffset Used)
    {
        public static readonly Comparer<Entry> ByAge = Comparer<Entry>.Create(
            (a, b) => a.Used != b.Used ? a.Used.CompareTo(b.Used) : string.CompareOrdinal(a.Id.Hex, b.Id.Hex));
    }
}
