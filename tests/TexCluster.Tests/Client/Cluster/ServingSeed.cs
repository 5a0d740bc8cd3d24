using System.Net.Http.Json;
using TexCluster.Client.Commands;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Nodes;
using TexCluster.Protocol.Security;
using TexCluster.Seed;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Tests.Fixtures;
using TexCluster.Worker;

namespace TexCluster.Tests.Client.Cluster;

/// <summary>A seed in this process, on free loopback ports. It has no worker until one is started.</summary>
public class ServingSeed : IAsyncLifetime
{
    /// <summary>Only ends a test that hangs.</summary>
    internal static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly NodeLog Silent = new(TextWriter.Null, "test");

    private readonly TaskCompletionSource stop = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task serving;

    internal ScratchFolder Folder { get; } = new();

    internal RunningSeed Node { get; private set; }

    internal HttpClient Http { get; private set; }

    internal long Budget { get; init; } = 1L << 30;

    internal IReadOnlyList<JobCommand> Commands { get; set; } = JobCommands.All;

    /// <summary>The folder of its credentials, if it has any.</summary>
    internal string Keys { get; set; }

    internal string Url => SeedConnection.Describe(Node.Url);

    public virtual async Task InitializeAsync()
    {
        var started = new TaskCompletionSource<RunningSeed>(TaskCreationOptions.RunContinuationsAsynchronously);
        var options =
            new SeedOptions("127.0.0.1", 0, 0, Folder.PathOf("data"), Budget, Load(CredentialsFolder.SeedFile));
        var withCommands = options with { Commands = Commands };
        serving = Task.Run(() => SeedNode.RunAsync(withCommands, JobArguments.Parse, Silent, seed =>
        {
            started.SetResult(seed);
            return stop.Task;
        }));
        await await Task.WhenAny(serving, started.Task).WaitAsync(Patience);
        Node = await started.Task;

        var handler = new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Patience };
        handler.SslOptions.CertificateChainPolicy = options.Credentials?.Policy;
        Http = new HttpClient(handler) { BaseAddress = new Uri(Node.Url, "/api/v1/") };
    }

    public virtual async Task DisposeAsync()
    {
        Http.Dispose();
        stop.SetResult();
        await serving.WaitAsync(Patience);
        Folder.Dispose();
    }

    internal Credentials Load(string certificateFile) => Keys is null ? null : Credentials.Load(Keys, certificateFile);

    internal Task RunWorkerAsync(CancellationToken leave) => Task.Run(
        () => new WorkerNode(new(Node.Url, null, 0, 1, Load(CredentialsFolder.WorkerFile), null), Silent)
            .RunAsync(leave),
        CancellationToken.None);

    /// <summary>Runs the command against this seed, on a thread that the nodes do not need.</summary>
    internal Task<Outcome> RunAsync(params string[] arguments)
    {
        string[] keys = Keys is null || arguments.Contains("--credentials") ? [] : ["--credentials", Keys];
        return Task.Factory.StartNew(
            () => Outcome.Of([.. arguments, "--cluster", Url, .. keys]),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default).WaitAsync(Patience);
    }

    internal async Task<string> DetachAsync(params string[] arguments) =>
        Assert.Single((await RunAsync([.. arguments, "--detach"])).AssertDone().OutputLines);

    internal Task<JobView> FindAsync(string id) => Http.GetFromJsonAsync($"jobs/{id}", ApiJson.Default.JobView);

    internal Task<HttpResponseMessage> PutAsync(byte[] bytes) =>
        Http.PutAsync($"blobs/{BlobId.Of(bytes)}", new ByteArrayContent(bytes));
}
