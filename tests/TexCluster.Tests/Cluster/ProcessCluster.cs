using System.Net.Http.Json;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Tests.Client;

namespace TexCluster.Tests.Cluster;

/// <summary>A seed, workers and clients as real processes on loopback.</summary>
internal sealed class ProcessCluster : IDisposable
{
    /// <summary>Some dozens of tasks, so that a fault has time to strike.</summary>
    public const int LongJob = 4096;

    public const int ShortJob = 512;

    private readonly Workspace files = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly List<IDisposable> processes = [];
    private readonly List<NodeProcess> workers = [];
    private Uri url;

    public NodeProcess Seed { get; private set; }

    public string Url => SeedConnection.Describe(url);

    public string Sample => files.Sample;

    public string Output => files.PathOf("clustered.png");

    public string Blobs => files.PathOf("data/blobs");

    /// <summary>Starts the seed, on the port that it had before if it has run before.</summary>
    public async Task StartSeedAsync(string command = "seed", params string[] options)
    {
        Seed =
            Own(new NodeProcess([command, "--port", $"{url?.Port ?? 0}", "--data", files.PathOf("data"), .. options]));
        url = await Seed.ReadUrlAsync();
    }

    /// <summary>Returns once they have joined, so that those of an earlier call are older.</summary>
    public async Task<NodeProcess[]> AddWorkersAsync(int count)
    {
        var added = Enumerable.Range(0, count)
            .Select(_ => Own(new NodeProcess("worker", "--join", Url, "--threads", "1"))).ToArray();
        workers.AddRange(added);
        await WaitForWorkersAsync();
        return added;
    }

    public Task WaitForWorkersAsync() => Eventually.TrueAsync(
        "the running workers to be members",
        async () => !workers.Where(worker => worker.IsRunning).Select(worker => worker.Id)
            .Except(await MemberPidsAsync()).Any());

    public async Task<int[]> MemberPidsAsync() =>
    [
        .. (await http.GetFromJsonAsync($"{Url}{Api.Root}/cluster", ApiJson.Default.ClusterStatus)).Workers
            .Select(worker => worker.Pid),
    ];

    public async Task<JobView> LastJobAsync() =>
        (await http.GetFromJsonAsync($"{Url}{Api.Root}/jobs", ApiJson.Default.JobList)).Jobs
        .MaxBy(job => job.Submitted);

    public CommandProcess Synth(int side, params string[] options) =>
        Run(["synth", Sample, "-o", Output, "--size", $"{side}", .. options]);

    public CommandProcess Run(params string[] arguments) =>
        Own(new CommandProcess([], [], [.. arguments, "--cluster", Url]));

    /// <summary>Returns the waiting client of a job that is partly done.</summary>
    public async Task<CommandProcess> BeginLongJobAsync()
    {
        var client = Synth(LongJob);
        await Eventually.TrueAsync("some tasks", async () => await LastJobAsync() is { Work.Computed: >= 6 });
        return client;
    }

    public async Task AssertLocalBytesAsync(CommandProcess client, int side)
    {
        (await client.FinishAsync()).AssertDone();
        var local = files.Synth("--size", $"{side}", "--cluster", "local");
        Assert.Equal(BlobId.Of(local), BlobId.Of(await File.ReadAllBytesAsync(Output)));
        File.Delete(Output);
    }

    public void Dispose()
    {
        Enumerable.Reverse(processes).ToList().ForEach(process => process.Dispose());
        http.Dispose();
        files.Dispose();
    }

    private T Own<T>(T process)
        where T : IDisposable
    {
        processes.Add(process);
        return process;
    }
}
