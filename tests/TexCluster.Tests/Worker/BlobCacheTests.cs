using TexCluster.Protocol.Blobs;
using TexCluster.Worker.Computing;

namespace TexCluster.Tests.Worker;

public class BlobCacheTests
{
    [Fact]
    public async Task A_blob_is_fetched_again_only_after_newer_ones_have_pushed_it_out()
    {
        var (cache, transfer) = (new BlobCache(budget: 3 * 2000), new CountingTransfer());
        foreach (var name in "abcaada" + "b")
        {
            await cache.GetAsync(BlobId.Of([(byte)name]), transfer);
        }

        Assert.Equal("abcdb".Select(name => BlobId.Of([(byte)name])), transfer.Fetched);
    }

    private sealed class CountingTransfer : IBlobTransfer
    {
        public List<BlobId> Fetched { get; } = [];

        public Task<ReadOnlyMemory<byte>> FetchAsync(BlobId id)
        {
            Fetched.Add(id);
            return Task.FromResult<ReadOnlyMemory<byte>>(new byte[1000]);
        }

        public Task DeliverAsync(BlobId id, byte[] bytes, CancellationToken cancellation) => Task.CompletedTask;
    }
}
