using TexCluster.Tests.Client.Cluster;

namespace TexCluster.Tests.Seed.Dashboard;

/// <summary>A seed without credentials and its worker.</summary>
public sealed class OpenCluster : ServingSeed, IDisposable
{
    private readonly CancellationTokenSource leave = new();
    private Task worker;

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        worker = RunWorkerAsync(leave.Token);
    }

    public override async Task DisposeAsync()
    {
        await leave.CancelAsync();
        await worker.WaitAsync(Patience);
        await base.DisposeAsync();
    }

    public void Dispose() => leave.Dispose();
}
