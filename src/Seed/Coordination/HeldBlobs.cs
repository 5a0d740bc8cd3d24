using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Wire;

namespace TexCluster.Seed.Coordination;

/// <summary>
/// What the tasks under way refer to, for workers to fetch. It is served from the plans' memory and never touches the
/// disk: a plan that is run again makes it again.
/// </summary>
internal sealed class HeldBlobs
{
    private readonly Dictionary<BlobId, (PackedBlob Blob, int Holders)> held = [];

    public PackedBlob? Find(BlobId id)
    {
        lock (held)
        {
            return held.GetValueOrDefault(id).Blob;
        }
    }

    public async Task<T> HoldWhileAsync<T>(PackedBlob[] blobs, Func<Task<T>> use)
    {
        Count(blobs, +1);
        try
        {
            return await use();
        }
        finally
        {
            Count(blobs, -1);
        }
    }

    private void Count(PackedBlob[] blobs, int change)
    {
        lock (held)
        {
            foreach (var blob in blobs)
            {
                if (held.GetValueOrDefault(blob.Id).Holders + change is > 0 and var holders)
                {
                    held[blob.Id] = (blob, holders);
                }
                else
                {
                    held.Remove(blob.Id);
                }
            }
        }
    }
}
