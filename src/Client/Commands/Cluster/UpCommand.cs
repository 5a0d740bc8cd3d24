using System.CommandLine;
using TexCluster.Client.Cluster;
using TexCluster.Client.Options;
using TexCluster.Client.Reporting;

namespace TexCluster.Client.Commands.Cluster;

internal sealed class UpCommand : RunnableCommand
{
    private const int DefaultWorkers = 2, MaxWorkers = 64;

    private readonly TextOption workers =
        new("--workers", "N", $"How many worker processes. Default: {DefaultWorkers}.");
    private readonly ThreadsOption threads = new("How many threads each computes on. Default: its share of the cores.");
    private readonly SeedNodeOptions seed = new();

    public UpCommand()
        : base(
            "up",
            "Run a seed node and its workers on this machine, until stopped. Its URL opens the dashboard.",
            "texcluster cluster up --workers 2")
    {
        Add(workers);
        Add(threads);
        seed.AddLocalTo(this);
    }

    public override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var count = workers.Find(parsed)?.ToInteger(1, MaxWorkers) ?? DefaultWorkers;
        var (options, threadsEach) = (seed.Read(parsed), threads.Read(parsed, sharedBy: count));
        LocalCluster.RunAsync(options, JobArguments.Parse, count, threadsEach, terminal, cancellation)
            .GetAwaiter().GetResult();
    }
}
