using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Client.Reporting;
using TexCluster.Imaging;
using TexCluster.Protocol.Security;

namespace TexCluster.Client.Commands.Cluster;

internal sealed class InitCommand : RunnableCommand
{
    private readonly TextOption host =
        new("--host", "HOST", "The seed node's name or address; several with commas between them. Required.");
    private readonly OutputOption output = new("DIR", "A new folder for the credentials.");

    public InitCommand()
        : base(
            "init",
            "Make the certificates and the token that a cluster of several machines needs.",
            "texcluster cluster init --host farm01 -o keys")
    {
        Add(host);
        Add(output);
    }

    public override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var hosts = host.Find(parsed)?.Text ?? throw new BadInputException($"init needs --host HOST, as in: {Example}");
        var folder = output.Read(parsed);
        CredentialsFolder.Create(folder, hosts.Split(',', StringSplitOptions.TrimEntries));
        terminal.Print(
            $"{folder}: all need {CredentialsFolder.AuthorityFile} and {CredentialsFolder.TokenFile}; the seed node "
            + $"also {CredentialsFolder.SeedFile}, and workers {CredentialsFolder.WorkerFile}. Keep them secret.");
    }
}
