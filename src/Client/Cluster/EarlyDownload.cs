using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;

namespace TexCluster.Client.Cluster;

/// <summary>
/// Fetches a job's first output while it is still being made, so that little is left to transfer when the job ends.
/// It is only a head start: it counts if its hash is the one that the finished job reports.
/// </summary>
internal sealed class EarlyDownload(SeedConnection seed, Stream? target, CancellationToken cancellation)
    : IAsyncDisposable
{
    private readonly CancellationTokenSource abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private Task<BlobId>? download;

    public void Notice(JobView job)
    {
        if (download is null && target is not null && job.State == JobState.Running)
        {
            target.SetLength(0);
            download = seed.FollowOutputAsync(job.Id, target, abandon.Token);
        }
    }

    /// <summary>Whether the target now holds this output. Nothing more is written to it either way.</summary>
    public async Task<bool> GaveAsync(JobOutput output)
    {
        await SettleAsync();
        return download is { IsCompletedSuccessfully: true } && (await download).Hex == output.Sha256;
    }

    public async Task StopAsync()
    {
        await abandon.CancelAsync();
        await SettleAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        abandon.Dispose();
    }

    private async Task SettleAsync() =>
        await (download ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
}
