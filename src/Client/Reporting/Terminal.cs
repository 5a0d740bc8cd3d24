using TexCluster.Imaging.Files;

namespace TexCluster.Client.Reporting;

/// <summary>Where results and messages go.</summary>
/// <param name="Output">Standard output: results, and progress for farms.</param>
/// <param name="Error">Standard error: progress for people, and errors.</param>
/// <param name="Columns">The width of the terminal behind <paramref name="Error"/>, or 0 where there is none.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, Func<int> Columns)
{
    private const int UsualColumns = 80;

    public static Terminal OfProcess() => new(Console.Out, Console.Error, MeasureColumns);

    /// <summary>Writes a line that may quote a file's name or content.</summary>
    public void Print(string line) => Output.WriteLine(Visible.Of(line));

    /// <summary>Writes a line about something that went wrong.</summary>
    public void Complain(string line)
    {
        try
        {
            Error.WriteLine(Visible.Of(line));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException
            || FileTooLargeException.IsCause(failure))
        {
            // The terminal has gone or the log's disk is full. The exit code still tells.
        }
    }

    public void Warn(IEnumerable<string> sentences)
    {
        foreach (var sentence in sentences)
        {
            Complain($"warning: {sentence}");
        }
    }

    private static int MeasureColumns()
    {
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            return 0;
        }

        return Console.IsOutputRedirected || Console.WindowWidth <= 0 ? UsualColumns : Console.WindowWidth;
    }
}
