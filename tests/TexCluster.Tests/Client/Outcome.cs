using TexCluster.Client;
using TexCluster.Client.Reporting;
using TexCluster.Client.Running;

namespace TexCluster.Tests.Client;

/// <summary>What a run of the command printed, and how it ended.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public string[] OutputLines => Output.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Runs the command in this process, with no terminal.</summary>
    public static Outcome Of(params string[] arguments) => OnTerminal(0, arguments);

    public static Outcome OnTerminal(int columns, params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        using var interruption = new Interruption();
        var exitCode = CommandLine.Run(arguments, new Terminal(output, error, () => columns), interruption);
        return new Outcome((int)exitCode, output.ToString(), error.ToString());
    }

    public Outcome AssertDone()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return this;
    }

    /// <summary>An error is one line on standard error, and nothing else.</summary>
    public void AssertError(int exitCode, string words)
    {
        var line = Assert.Single(Error.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries));
        Assert.StartsWith("error: ", line);
        Assert.Contains(words, line);
        Assert.Equal("", Output);
        Assert.Equal(exitCode, ExitCode);
    }
}
