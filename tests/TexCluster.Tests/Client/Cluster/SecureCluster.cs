using TexCluster.Protocol.Security;

namespace TexCluster.Tests.Client.Cluster;

/// <summary>A seed and a worker with the credentials of <c>cluster init</c>, and a stranger's credentials.</summary>
public sealed class SecureCluster : ServingSeed, IDisposable
{
    private readonly CancellationTokenSource leave = new();
    private Task worker;

    internal string ForeignKeys => Folder.PathOf("foreign");

    public override async Task InitializeAsync()
    {
        Keys = Folder.PathOf("keys");
        Outcome.Of("cluster", "init", "--host", "127.0.0.1", "-o", Keys).AssertDone();
        CredentialsFolder.Create(ForeignKeys, ["127.0.0.1"]);
        await base.InitializeAsync();
        worker = RunWorkerAsync(leave.Token);

        // A job that came first would say that it is waiting, which a local run never does.
        using var patience = new CancellationTokenSource(Patience);
        while (await Node.Coordinator.ListWorkersAsync() is [])
        {
            await Task.Delay(20, patience.Token);
        }
    }

    public override async Task DisposeAsync()
    {
        await leave.CancelAsync();
        await worker.WaitAsync(Patience);
        await base.DisposeAsync();
    }

    public void Dispose() => leave.Dispose();
}
