using TexCluster.Client.Commands;
using TexCluster.Tests.Client.Cluster;

namespace TexCluster.Tests.Seed.Dashboard;

/// <summary>A seed without credentials and its worker. It mixes by the quickest method, whatever the default.</summary>
public sealed class OpenCluster : ServingSeed, IDisposable
{
    internal static readonly string[] QuickMix = ["--method", "gaussian"];

    private readonly CancellationTokenSource leave = new();
    private Task worker;

    public override async Task InitializeAsync()
    {
        Parse = words => JobArguments.Parse(words.Contains("--method") ? words : [.. words, .. QuickMix]);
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
