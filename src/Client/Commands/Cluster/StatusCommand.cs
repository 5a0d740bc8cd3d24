using System.CommandLine;
using System.Text.Json;
using TexCluster.Client.Cluster;
using TexCluster.Client.Reporting;
using TexCluster.Protocol.Http;

namespace TexCluster.Client.Commands.Cluster;

internal sealed class StatusCommand() : SeedQueryCommand(
    "status", "Show a cluster's workers, queue and store.", "texcluster cluster status --json")
{
    protected override async Task RunAsync(
        ParseResult parsed, SeedConnection seed, Terminal terminal, CancellationToken cancellation)
    {
        var status = await seed.StatusAsync(cancellation);
        var json = JsonSerializer.Serialize(status, ApiJson.Default.ClusterStatus);
        Show(parsed, terminal, json, ClusterText.Of(seed.Url, status));
    }
}
