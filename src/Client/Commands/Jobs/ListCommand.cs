using System.CommandLine;
using System.Text.Json;
using TexCluster.Client.Cluster;
using TexCluster.Client.Options;
using TexCluster.Client.Reporting;
using TexCluster.Protocol.Http;

namespace TexCluster.Client.Commands.Jobs;

internal sealed class ListCommand : SeedQueryCommand
{
    private const int DefaultLimit = 50;

    private readonly TextOption limit = new("--limit", "N", $"How many to show. Default: {DefaultLimit}.");

    public ListCommand()
        : base("list", "List the newest jobs.", "texcluster jobs list --limit 10") => Add(limit);

    protected override async Task RunAsync(
        ParseResult parsed, SeedConnection seed, Terminal terminal, CancellationToken cancellation)
    {
        var list =
            await seed.ListJobsAsync(limit.Find(parsed)?.ToInteger(1, Api.MaxListed) ?? DefaultLimit, cancellation);
        Show(parsed, terminal, JsonSerializer.Serialize(list, ApiJson.Default.JobList), ClusterText.Of(list));
    }
}
