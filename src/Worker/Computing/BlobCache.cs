using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Wire;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Worker.Computing;

/// <summary>The blobs that were used last. Each is fetched once and decoded once, however many tasks ask.</summary>
/// <param name="budget">In bytes of memory, taking a decoded blob to be as large as its packed form.</param>
internal sealed class BlobCache(long budget)
{
    /// <summary>More would only hold memory that a laptop's user wants back.</summary>
    private const long MaxBudget = 512 << 20;

    private readonly Dictionary<BlobId, LinkedListNode<Entry>> entries = [];
    private readonly Dictionary<BlobId, Task<Entry>> fetches = [];
    private readonly LinkedList<Entry> byLastUse = [];
    private long bytes, largest;

    public Task<Entry> GetAsync(BlobId id, IBlobTransfer transfer)
    {
        lock (entries)
        {
            if (entries.TryGetValue(id, out var node))
            {
                byLastUse.Remove(node);
                byLastUse.AddLast(node);
                return Task.FromResult(node.Value);
            }

            return fetches.TryGetValue(id, out var fetch) ? fetch : fetches[id] =
                Task.Run(() => FetchAsync(id, transfer));
        }
    }

    public void Add(IBlob blob) => Keep(new Entry(PackedBlob.Of(blob), blob));

    private async Task<Entry> FetchAsync(BlobId id, IBlobTransfer transfer)
    {
        try
        {
            return Keep(new Entry(new PackedBlob(id, await transfer.FetchAsync(id)), null));
        }
        finally
        {
            lock (entries)
            {
                fetches.Remove(id);
            }
        }
    }

    private Entry Keep(Entry entry)
    {
        lock (entries)
        {
            if (!entries.ContainsKey(entry.Id))
            {
                entries[entry.Id] = byLastUse.AddLast(entry);
                bytes += entry.Size;
                largest = Math.Max(largest, entry.Size);
            }

            // A blob that is over the budget alone must still stay, or every task of its job would fetch it again.
            while (bytes > Math.Max(Math.Min(budget, MaxBudget), 2 * largest))
            {
                var oldest = byLastUse.First!.Value;
                byLastUse.RemoveFirst();
                entries.Remove(oldest.Id);
                bytes -= oldest.Size;
                largest = oldest.Size == largest ? byLastUse.Max(kept => kept.Size) : largest;
            }

            return entry;
        }
    }

    internal sealed class Entry(PackedBlob packed, IBlob? decoded)
    {
        private readonly Lock gate = new();

        public BlobId Id => packed.Id;

        public long Size => 2L * packed.Bytes.Length;

        public IBlob As(Type blobType)
        {
            lock (gate)
            {
                return decoded ??= packed.Unpack(blobType);
            }
        }
    }
}
