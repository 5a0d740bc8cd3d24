using System.CommandLine;
using TexCluster.Client.Cluster;
using TexCluster.Client.Options;
using TexCluster.Client.Reporting;

namespace TexCluster.Client.Commands.Cluster;

internal sealed class SeedCommand : RunnableCommand
{
    private readonly SeedNodeOptions seed = new();

    public SeedCommand()
        : base(
            "seed",
            "Run the node that keeps the jobs and hands out their tasks, until stopped.",
            "texcluster cluster seed --host farm01 --data /var/lib/texcluster --credentials keys") => seed.AddTo(this);

    public override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation) =>
        LocalCluster.RunAsync(seed.Read(parsed), JobArguments.Parse, workers: 0, threads: 0, terminal, cancellation)
            .GetAwaiter().GetResult();
}
