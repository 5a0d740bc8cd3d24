using System.CommandLine;
using TexCluster.Client.Reporting;
using TexCluster.Client.Running;

namespace TexCluster.Client.Options;

/// <summary>The options that say where a job runs and what is shown. None changes a byte of its files.</summary>
internal sealed class RunOptions
{
    /// <summary>More than any one machine has cores, and few enough to start without running out of memory.</summary>
    private const int MaximumThreads = 1024;

    private readonly TextOption threads = new("--threads", "N", "How many threads compute. Default: all cores.");
    private readonly Flag quiet = new("--quiet", "Show no bar and no summary.");

    private readonly TextOption progress =
        new("--progress", "STYLE", "auto (a bar on a terminal), plain (lines), openjd or tractor (for farms).");

    public Flag Json { get; } = new("--json", "Print the result as one line of JSON.");

    public void AddTo(Command command)
    {
        command.Add(threads);
        command.Add(Json);
        command.Add(quiet);
        command.Add(progress);
    }

    public IJobRunner ReadRunner(ParseResult parsed) => new LocalRunner(
        threads.Find(parsed)?.ToInteger(1, MaximumThreads) ?? Math.Min(Environment.ProcessorCount, MaximumThreads));

    public ReportStyle ReadReportStyle(ParseResult parsed) =>
        Json.IsSet(parsed) ? ReportStyle.Json
        : quiet.IsSet(parsed) ? ReportStyle.Quiet
        : ReportStyle.Text;

    public ProgressStyle ReadProgressStyle(ParseResult parsed) => progress.Find(parsed) switch
    {
        null or { Text: "auto" } => quiet.IsSet(parsed) ? ProgressStyle.None : ProgressStyle.Auto,
        { Text: "plain" } => ProgressStyle.Plain,
        { Text: "openjd" } => ProgressStyle.OpenJD,
        { Text: "tractor" } => ProgressStyle.Tractor,
        var other => throw other.Refuse("is not a style. Use auto, plain, openjd or tractor."),
    };
}
