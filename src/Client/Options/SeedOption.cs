using System.CommandLine;

namespace TexCluster.Client.Options;

internal sealed class SeedOption(string description) : TextOption("--seed", "N", $"{description} Default: 0.")
{
    public ulong Read(ParseResult parsed) => Find(parsed)?.ToSeed() ?? 0;
}
