using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Client.Reporting;
using TexCluster.Protocol.Http;

namespace TexCluster.Client.Commands;

/// <summary>A command that asks something of a seed, by default the one of <c>cluster up</c>.</summary>
internal abstract class SeedQueryCommand : RunnableCommand
{
    private readonly ClusterOptions cluster =
        new("The seed node's URL. Default: $TEXCLUSTER_CLUSTER, or this machine's.");

    protected SeedQueryCommand(string name, string description, string example)
        : base(name, description, example)
    {
        Array.ForEach([.. cluster.All, Json], Add);
    }

    protected Flag Json { get; } = new("--json", "Print the result as one line of JSON.");

    public override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        using var seed = cluster.Connect(parsed, cluster.FindUrl(parsed) ?? new($"http://127.0.0.1:{Api.DefaultPort}"));
        RunAsync(parsed, seed, terminal, cancellation).GetAwaiter().GetResult();
    }

    protected abstract Task RunAsync(
        ParseResult parsed, SeedConnection seed, Terminal terminal, CancellationToken cancellation);

    protected void Show(ParseResult parsed, Terminal terminal, string json, IEnumerable<string> text)
    {
        foreach (var line in Json.IsSet(parsed) ? [json] : text)
        {
            terminal.Print(line);
        }
    }
}
