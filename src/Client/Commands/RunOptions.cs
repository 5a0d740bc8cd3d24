using System.CommandLine;
using TexCluster.Client.Batch.Running;
using TexCluster.Client.Cluster;
using TexCluster.Client.Options;
using TexCluster.Client.Reporting;
using TexCluster.Client.Running;
using TexCluster.Imaging;
using TexCluster.Protocol.Http;
using TexCluster.Synthesis.Jobs.Specs;

namespace TexCluster.Client.Commands;

/// <summary>The options that say where a job runs and what is shown. None changes a byte of its files.</summary>
internal sealed class RunOptions
{
    private readonly ThreadsOption threads = new("How many threads compute, in a local run. Default: all cores.");
    private readonly ClusterOptions cluster =
        new("Run on the seed node at this URL. Default: $TEXCLUSTER_CLUSTER, or local.");
    private readonly Flag detach = new("--detach", "Print the job's id once the cluster has it, and do not wait.");
    private readonly TextOption priority =
        new("--priority", "N", $"From {-Api.MaxPriority} to {Api.MaxPriority}; higher goes first. Default: 0.");
    private readonly Flag quiet = new("--quiet", "Show no bar and no summary.");
    private readonly TextOption progress =
        new("--progress", "STYLE", "auto (a bar on a terminal), plain (lines), openjd or tractor (for farms).");
    private bool canRunElsewhere;

    public Flag Json { get; } = new("--json", "Print the result as one line of JSON.");

    public Option[] All => [threads, .. cluster.All, detach, priority, Json, quiet, progress];

    public void AddTo(Command command)
    {
        canRunElsewhere = true;
        Array.ForEach(All, command.Add);
    }

    public bool Detaches(ParseResult parsed) => detach.IsSet(parsed);

    /// <param name="tell">Shows a line about the cluster, such as that its seed is being waited for.</param>
    public IJobRunner ReadRunner(ParseResult parsed, JobSpec spec, Action<string> tell)
    {
        var (count, rank, url) = ReadPlace(parsed);
        return url is null ? new LocalRunner(count) : RunnerOn(url, parsed, spec, rank, UnlessQuiet(parsed, tell));
    }

    /// <inheritdoc cref="ReadRunner"/>
    public Func<CancellationToken, IGroupRunner> ReadGroupRunner(ParseResult parsed, Action<string> tell)
    {
        var (count, rank, url) = ReadPlace(parsed);
        return url is null
            ? stopping => new LocalGroups(count, stopping)
            : stopping => new ClusterGroups(
                cluster.Connect(parsed, url), rank, Detaches(parsed), UnlessQuiet(parsed, tell), stopping);
    }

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

    private Action<string> UnlessQuiet(ParseResult parsed, Action<string> tell)
    {
        static void Ignore(string sentence)
        {
        }

        return quiet.IsSet(parsed) ? Ignore : tell;
    }

    private (int Threads, int Priority, Uri? Url) ReadPlace(ParseResult parsed)
    {
        var count = threads.Read(parsed);
        var rank = priority.Find(parsed)?.ToInteger(-Api.MaxPriority, Api.MaxPriority) ?? 0;
        var url = canRunElsewhere ? cluster.FindUrl(parsed) : null;
        return url is null && Detaches(parsed)
            ? throw new BadInputException("--detach needs a cluster. Add --cluster URL, or leave it out.")
            : (count, rank, url);
    }

    /// <summary>A method of its own, so that a local run loads none of the cluster's assemblies.</summary>
    private ClusterRunner RunnerOn(Uri url, ParseResult parsed, JobSpec spec, int rank, Action<string> tell) =>
        new(() => cluster.Connect(parsed, url), spec, rank, Detaches(parsed), tell);
}
