using System.CommandLine;

namespace TexCluster.Client.Options;

internal sealed class ThreadsOption(string description) : TextOption("--threads", "N", description)
{
    /// <summary>More than any one machine has cores, and few enough to start without running out of memory.</summary>
    private const int Maximum = 1024;

    /// <param name="sharedBy">How many processes divide the cores when the option is not given.</param>
    public int Read(ParseResult parsed, int sharedBy = 1) =>
        Find(parsed)?.ToInteger(1, Maximum) ?? Math.Clamp(Environment.ProcessorCount / sharedBy, 1, Maximum);
}
