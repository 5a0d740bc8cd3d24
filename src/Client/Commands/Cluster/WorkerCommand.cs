using System.CommandLine;
using TexCluster.Client.Cluster;
using TexCluster.Client.Options;
using TexCluster.Client.Reporting;
using TexCluster.Imaging;
using TexCluster.Protocol.Nodes;
using TexCluster.Protocol.Security;
using TexCluster.Worker;
using TexCluster.Worker.Membership;

namespace TexCluster.Client.Commands.Cluster;

internal sealed class WorkerCommand : RunnableCommand
{
    private readonly TextOption join = new("--join", "URL", "The seed node's URL. Required.");
    private readonly TextOption host =
        new("--host", "HOST", "The address to listen on. Default: the one that faces the seed node.");
    private readonly AkkaPortOption akkaPort = new();
    private readonly ThreadsOption threads = new("How many threads compute. Default: all cores.");
    private readonly CredentialsOption credentials = new();
    private readonly TextOption blobs = new(
        "--blobs", "DIR", "The folder 'blobs' of the seed node's --data, if it is shared. Results go straight there.");
    private readonly Flag exitWithInput =
        new(WorkerProcesses.ExitWithInput, "End when standard input does.") { Hidden = true };

    public WorkerCommand()
        : base(
            "worker",
            "Compute for a seed node. On SIGTERM or Ctrl-C, finish the tasks in hand and leave.",
            "texcluster cluster worker --join https://farm01:7070 --credentials keys")
    {
        Array.ForEach<Option>([join, host, akkaPort, threads, credentials, blobs, exitWithInput], Add);
    }

    public override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var url =
            join.Find(parsed)?.ToUrl() ?? throw new BadInputException($"worker needs --join URL, as in: {Example}");
        var options = new WorkerOptions(
            url,
            host.Find(parsed)?.Text,
            akkaPort.Read(parsed),
            threads.Read(parsed),
            credentials.FindFolder(parsed, url) is { } keys
                ? Credentials.Load(keys, CredentialsFolder.WorkerFile)
                : null,
            blobs.Find(parsed)?.Text);
        if (exitWithInput.IsSet(parsed))
        {
            new Thread(ExitAtEndOfInput) { IsBackground = true }.Start();
        }

        new WorkerNode(options, new NodeLog(terminal.Error, "worker")).RunAsync(cancellation).GetAwaiter().GetResult();
    }

    private static void ExitAtEndOfInput()
    {
        Console.OpenStandardInput().CopyTo(Stream.Null);
        Environment.Exit((int)ExitCode.Done);
    }
}
