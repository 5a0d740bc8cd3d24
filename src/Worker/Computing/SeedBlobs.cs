using TexCluster.Imaging;
using TexCluster.Imaging.Files;
using TexCluster.Protocol;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;

namespace TexCluster.Worker.Computing;

/// <summary>How bulk data reaches a worker and leaves it, since Akka's messages are too small for it.</summary>
internal interface IBlobTransfer
{
    /// <summary>
    /// Bytes that match their hash. Several tasks may wait for them, so none of those can cancel this.
    /// </summary>
    Task<ReadOnlyMemory<byte>> FetchAsync(BlobId id);

    Task DeliverAsync(BlobId id, byte[] bytes, CancellationToken cancellation);
}

/// <summary>Transfers over HTTP, or through the seed's own folder where this machine shares it.</summary>
internal sealed class SeedBlobs(SeedConnection seed, BlobFolder? shared) : IBlobTransfer
{
    public async Task<ReadOnlyMemory<byte>> FetchAsync(BlobId id)
    {
        try
        {
            return await seed.GetTaskBlobAsync(id, CancellationToken.None);
        }
        catch (BadInputException gone)
        {
            throw new SeedUnreachableException("the seed node has finished with this task", gone);
        }
    }

    public async Task DeliverAsync(BlobId id, byte[] bytes, CancellationToken cancellation)
    {
        try
        {
            if (shared is null)
            {
                await seed.PutResultAsync(id, bytes, cancellation);
            }
            else
            {
                shared.Write(id, bytes);
            }
        }
        catch (IOException failure) when (DiskSpace.RanOut(failure))
        {
            throw new IOException(Api.DiskFull, failure);
        }
        catch (BadInputException damaged)
        {
            // The seed found that the bytes changed on the way. That is not the user's fault, and is worth a retry.
            throw new IOException(damaged.Message, damaged);
        }
    }
}
