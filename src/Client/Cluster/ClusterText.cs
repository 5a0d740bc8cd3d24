using TexCluster.Protocol.Http;
using TexCluster.Synthesis.Jobs.Specs;

namespace TexCluster.Client.Cluster;

/// <summary>A seed's answers as lines for people.</summary>
internal static class ClusterText
{
    private const double Megabyte = 1e6;

    public static IEnumerable<string> Of(Uri url, ClusterStatus status) =>
    [
        $"seed     {SeedConnection.Describe(url)}, TexCluster {status.Version}",
        $"jobs     {status.Running} running, {status.Queued} queued",
        $"store    {status.Store.Bytes / Megabyte:0} of {status.Store.Budget / Megabyte:0} MB",
        $"workers  {status.Workers.Length}",
        .. Table(
            ["NAME", "PID", "THREADS", "TASKS DONE", "NOW"],
            status.Workers.Select(worker => new[]
            {
                worker.Name, $"{worker.Pid}", $"{worker.Threads}", $"{worker.Completed}",
                (worker.Draining ? "draining " : "") + (worker.Shards is [] ? "idle" : string.Join(' ', worker.Shards)),
            })),
    ];

    public static IEnumerable<string> Of(JobList list) => list.Jobs is []
        ? ["No jobs."]
        : Table(
            ["ID", "STATE", "SUBMITTED", "COMMAND"],
            list.Jobs.Select(job => new[] { job.Id, StateOf(job), TimeOf(job.Submitted), CommandOf(job) }));

    public static IEnumerable<string> Of(JobView job)
    {
        (string Label, string? Text)[] facts =
        [
            ("id", job.Id),
            ("state", StateOf(job)),
            ("command", CommandOf(job)),
            ("priority", $"{job.Request.Priority}"),
            ("submitted", TimeOf(job.Submitted)),
            ("finished", job.Finished is { } finished ? TimeOf(finished) : null),
            ("result", job.Result?.Summary),
            .. (job.Result?.Warnings ?? []).Select(warning => ("warning", (string?)warning)),
            ("error", job.Error?.Message),
            ("tasks", job.Work is { } work ? $"{work.Computed} computed, {work.Reused} found stored" : null),
        ];
        var shards = (job.Work?.Shards ?? []).OrderBy(use => (use.Kind, use.Worker)).Select(use => new[]
        {
            use.Worker, use.Kind, $"{use.Tasks}", $"{use.Seconds:0.00}", string.Join(' ', use.Indices),
        });
        return facts.Where(fact => fact.Text is not null).Select(fact => $"{fact.Label,-10} {fact.Text}")
            .Concat(Table(["WORKER", "KIND", "TASKS", "SECONDS", "SHARDS"], shards));
    }

    private static string StateOf(JobView job) => job switch
    {
        { NeedsWorker: true } => "running (waiting for a worker)",
        { Progress: { Total: > 0 } stage } =>
            $"running ({stage.Stage} {100 * stage.Done / stage.Total}%{(stage.Note is null ? "" : ", ")}{stage.Note})",
        { Collected: true } => "done (collected)",
        _ => job.State.ToString().ToLowerInvariant(),
    };

    private static string TimeOf(DateTimeOffset time) => $"{time.ToLocalTime():yyyy-MM-dd HH:mm:ss}";

    private static string CommandOf(JobView job) => job.Spec is { } spec && spec.TryGetProperty(SpecJson.Batch, out _)
        ? $"(part of a batch) {Quote(SpecJson.Read(spec).Spell())}"
        : Quote(job.Request.Arguments ?? []);

    /// <summary>As a POSIX shell needs, so that pasting it runs the same job and nothing else.</summary>
    private static string Quote(IEnumerable<string> words) => string.Join(' ', words.Select(word =>
        word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_.,/:".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'"));

    /// <summary>Aligned columns, or nothing where there are no rows.</summary>
    private static IEnumerable<string> Table(string[] heads, IEnumerable<string[]> rows)
    {
        string[][] lines = [heads, .. rows];
        var widths = heads.Select((_, column) => lines.Max(line => line[column].Length)).ToArray();
        return lines.Where(_ => lines.Length > 1)
            .Select(line => string.Join("  ", line.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
    }
}
