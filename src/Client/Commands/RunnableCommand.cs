using System.CommandLine;
using TexCluster.Client.Reporting;

namespace TexCluster.Client.Commands;

/// <summary>A command that does something, as opposed to a group of commands.</summary>
internal abstract class RunnableCommand(string name, string description, string example)
    : CommandWithExample(name, description, example)
{
    public abstract void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation);
}
