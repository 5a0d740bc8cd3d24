using System.CommandLine;

namespace TexCluster.Client.Options;

internal sealed class AkkaPortOption()
    : TextOption("--akka-port", "PORT", "The port for other nodes, to open in a firewall. Default: any that is free.")
{
    public int Read(ParseResult parsed) => Find(parsed)?.ToInteger(0, ushort.MaxValue) ?? 0;
}
