using System.CommandLine.Help;
using TexCluster.Client.Commands;
using TexCluster.Client.Reporting;
using TexCluster.Client.Running;

namespace TexCluster.Client;

/// <summary>The whole <c>texcluster</c> command, from arguments to exit code.</summary>
internal static class CommandLine
{
    public static ExitCode Run(IReadOnlyList<string> arguments, Terminal terminal, Interruption interruption)
    {
        try
        {
            Dispatch(arguments, terminal, interruption.Token);

            // A node answers a signal by stopping in good order, but a fault on another thread is still a failure.
            return interruption.Fault is { } fault ? throw fault : ExitCode.Done;
        }
        catch (Exception stop) when (interruption.Token.IsCancellationRequested && interruption.Fault is null)
        {
            terminal.Complain(stop is StoppedException ? stop.Message : "Stopped. Nothing was written.");
            return interruption.ExitCode;
        }
        catch (Exception exception)
        {
            var failure = Failure.Of(interruption.Fault ?? exception);
            terminal.Complain($"error: {failure.Message}");
            return failure.ExitCode;
        }
    }

    private static void Dispatch(IReadOnlyList<string> arguments, Terminal terminal, CancellationToken cancellation)
    {
        var root = new TexClusterCommand(arguments is [var first, ..] ? first : null);
        var parsed = root.Parse(
            arguments is [] or ["help", ..] ? [.. arguments.Skip(1), "--help"] : arguments, TexClusterCommand.Syntax);
        if (parsed.Action is HelpAction)
        {
            ((CommandWithExample)parsed.CommandResult.Command).WriteHelp(parsed, terminal.Output);
        }
        else if (root.AsksForVersion(parsed))
        {
            terminal.Output.WriteLine(Build.Description);
        }
        else
        {
            Usage.Check(parsed).Run(parsed, terminal, cancellation);
        }
    }
}
