using TexCluster.Imaging;
using TexCluster.Protocol;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;
using TexCluster.Synthesis.Execution;
using TexCluster.Worker.Computing;
using TexCluster.Worker.Membership;

namespace TexCluster.Worker;

/// <summary>A worker process. It joins the seed, and joins again whenever it loses it.</summary>
internal sealed class WorkerNode(WorkerOptions options, NodeLog log)
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>The part of the machine's memory that blobs may keep warm.</summary>
    private const int CacheDivisor = 16;

    /// <param name="stop">Asks it to finish the tasks that it holds, and leave.</param>
    /// <exception cref="ClusterRefusedException">The seed will never admit it.</exception>
    public async Task RunAsync(CancellationToken stop)
    {
        // At boot, or in a container, the seed's name may be unknown until the seed is up, and so may the way to it.
        var address = options is { Host: null, Credentials: not null } ? null : OwnAddress();
        using var seed = new SeedConnection(options.Seed, options.Credentials);
        using var threads = new ComputeThreads(options.Threads);
        var cache = new BlobCache(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / CacheDivisor);
        var identity = await NodeIdentity.ComputeAsync();

        while (await WaitForSeedAsync(seed, identity, stop) is { } admission)
        {
            address ??= OwnAddress();
            var runner = new TaskRunner(new SeedBlobs(seed, SharedFolder(admission)), cache, threads);
            await WorkerSession.RunAsync(options, address, admission, runner, log, stop);
        }

        log.Write("stopped");
    }

    private NodeAddress OwnAddress() => NodeAddress.Of(
        options.Host ?? NodeAddress.Facing(options.Seed),
        options.AkkaPort,
        options.Credentials is not null,
        () => NodeAddress.Facing(options.Seed));

    /// <returns>Null once it is asked to stop.</returns>
    private async Task<Admission?> WaitForSeedAsync(SeedConnection seed, NodeIdentity identity, CancellationToken stop)
    {
        for (string? reason = null; !stop.IsCancellationRequested;)
        {
            try
            {
                await Task.Delay(reason is null ? TimeSpan.Zero : RetryInterval, stop);
                return await seed.JoinAsync(identity, stop);
            }
            catch (SeedUnreachableException failure)
            {
                // A worker that started first must still say why it cannot join once the seed is up.
                if (failure.Message != reason)
                {
                    reason = failure.Message;
                    log.Write("waiting-for-seed", ("reason", reason));
                }
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                break;
            }
        }

        return null;
    }

    private BlobFolder? SharedFolder(Admission admission) =>
        options.Blobs is not { } folder ? null
        : File.Exists(Path.Combine(folder, Path.GetFileName(admission.Store))) ? new BlobFolder(folder)
        : throw new BadInputException(
            $"--blobs {folder} is not the folder 'blobs' in this seed node's --data. "
            + "Give that folder, or leave it out.");
}
