using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using static TexCluster.Tests.Cluster.ProcessCluster;

namespace TexCluster.Tests.Cluster;

/// <summary>Faults that need no privileges. <c>tests/faults</c> has partitions, full disks and random rounds.</summary>
[Collection(nameof(ProcessFaultTests))]
[CollectionDefinition(nameof(ProcessFaultTests), DisableParallelization = true)]
public sealed class ProcessFaultTests : IDisposable
{
    private readonly ProcessCluster cluster = new();

    public ProcessFaultTests() => Skip.IfNot(OperatingSystem.IsLinux(), "These send signals and read /proc.");

    [SkippableTheory]
    [InlineData("TERM", 0)]
    [InlineData("KILL", 137)]
    public async Task ClusterUpServesAndTakesItsWorkersWithIt(string signal, int exitCode)
    {
        await cluster.StartSeedAsync("up", "--workers", "2");
        var workers = await cluster.MemberPidsAsync();
        Assert.Equal(2, workers.Count(IsRunning));
        await cluster.AssertLocalBytesAsync(cluster.Synth(ShortJob), ShortJob);

        cluster.Seed.Signal(signal);

        Assert.Equal(exitCode, await cluster.Seed.ExitCodeAsync());
        await Eventually.TrueAsync("the workers to end", () => !workers.Any(IsRunning));
        Assert.All(cluster.Seed.Log, line => Assert.Matches(@"^time=\S+ node=\w+ event=[a-z-]+", line));
    }

    [SkippableFact]
    public async Task AJobOutlivesTheOldestWorkersAndThenAllOfThem()
    {
        var oldest = await StartWithOneWorkerAsync();
        var others = await cluster.AddWorkersAsync(2);
        var client = await cluster.BeginLongJobAsync();
        await Task.WhenAll(oldest.KillAsync(), others[0].KillAsync());
        await cluster.AssertLocalBytesAsync(client, LongJob);

        await others[1].KillAsync();
        client = cluster.Synth(ShortJob);
        await cluster.AddWorkersAsync(1);
        await cluster.AssertLocalBytesAsync(client, ShortJob);
    }

    [SkippableFact]
    public async Task ARestartedSeedReusesWholeResultsAndRecomputesADamagedOne()
    {
        var worker = await StartWithOneWorkerAsync();
        var client = await cluster.BeginLongJobAsync();

        // Only a task that takes long enough has its result stored, and on a fast machine the first few do not.
        var input = BlobId.Of(await File.ReadAllBytesAsync(cluster.Sample));
        string[] Results() =>
            [.. Directory.GetFiles(cluster.Blobs)
                .Where(path => BlobId.Parse(Path.GetFileName(path)) is { } id && id != input)];
        await Eventually.TrueAsync("some stored results", () => Results().Length >= 4);

        // Frozen, the worker can neither finish the job nor be writing a result when the seed dies.
        worker.Signal("STOP");
        await cluster.Seed.KillAsync();
        worker.Signal("CONT");
        Spoil(Results().MinBy(File.GetLastWriteTimeUtc));
        await cluster.StartSeedAsync();

        await cluster.AssertLocalBytesAsync(client, LongJob);
        await cluster.Seed.WaitForEventAsync("blob-damaged");
        var work = (await cluster.LastJobAsync()).Work;
        Assert.True(work is { Reused: > 0, Computed: > 0 }, $"{work}");
    }

    [SkippableFact]
    public async Task AFrozenWorkerIsLeftBehindAndComesBack()
    {
        var (frozen, other) = (await StartWithOneWorkerAsync(), (await cluster.AddWorkersAsync(1))[0]);
        var client = await cluster.BeginLongJobAsync();
        frozen.Signal("STOP");
        await cluster.AssertLocalBytesAsync(client, LongJob);
        await cluster.Seed.WaitForEventAsync("worker-lost");

        frozen.Signal("CONT");
        await cluster.WaitForWorkersAsync();
        await other.KillAsync();
        await cluster.AssertLocalBytesAsync(cluster.Synth(ShortJob), ShortJob);
    }

    [SkippableFact]
    public async Task AWorkerTakesLeaveOnSigterm()
    {
        var leaving = await StartWithOneWorkerAsync();
        await cluster.AddWorkersAsync(1);
        var client = await cluster.BeginLongJobAsync();

        leaving.Signal("TERM");

        Assert.Equal(0, await leaving.ExitCodeAsync());
        await cluster.Seed.WaitForEventAsync("worker-left");
        await cluster.AssertLocalBytesAsync(client, LongJob);
    }

    [SkippableFact]
    public async Task ADamagedOutputIsMadeAgain()
    {
        await StartWithOneWorkerAsync();
        (await cluster.Synth(ShortJob, "--detach").FinishAsync()).AssertDone();
        await Eventually.TrueAsync("the job", async () => await cluster.LastJobAsync() is { State: JobState.Done });
        var job = await cluster.LastJobAsync();

        Spoil(Path.Combine(cluster.Blobs, job.Result.Outputs[0].Sha256));

        await cluster.AssertLocalBytesAsync(cluster.Run("jobs", "get", job.Id, "-o", cluster.Output), ShortJob);
        await cluster.Seed.WaitForEventAsync("blob-damaged");
    }

    public void Dispose() => cluster.Dispose();

    private static void Spoil(string path)
    {
        var bytes = File.ReadAllBytes(path);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(path, bytes);
    }

    /// <summary>An orphan that has ended stays listed, as a zombie, where nothing reaps it.</summary>
    private static bool IsRunning(int pid)
    {
        try
        {
            return !File.ReadAllText($"/proc/{pid}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return false;
        }
    }

    private async Task<NodeProcess> StartWithOneWorkerAsync()
    {
        await cluster.StartSeedAsync();
        return (await cluster.AddWorkersAsync(1))[0];
    }
}
