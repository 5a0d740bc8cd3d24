using System.CommandLine;
using System.Text.Json;
using TexCluster.Client.Cluster;
using TexCluster.Client.Options;
using TexCluster.Client.Reporting;
using TexCluster.Protocol.Http;

namespace TexCluster.Client.Commands.Jobs;

/// <summary><c>show</c>, or a verb of the API that changes a job and then shows it.</summary>
internal sealed class OneJobCommand : SeedQueryCommand
{
    private readonly JobIdArgument id = new();

    public OneJobCommand(string verb, string description)
        : base(verb, description, $"texcluster jobs {verb} 3f9c01ab72de") => Add(id);

    protected override async Task RunAsync(
        ParseResult parsed, SeedConnection seed, Terminal terminal, CancellationToken cancellation)
    {
        var job = await (Name == "show"
            ? seed.GetJobAsync(id.Read(parsed), cancellation)
            : seed.ChangeJobAsync(id.Read(parsed), Name, cancellation));
        Show(parsed, terminal, JsonSerializer.Serialize(job, ApiJson.Default.JobView), ClusterText.Of(job));
    }
}
