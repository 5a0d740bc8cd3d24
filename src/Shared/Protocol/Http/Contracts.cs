using System.Text.Json;
using System.Text.Json.Serialization;
using TexCluster.Protocol.Nodes;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Protocol.Http;

/// <summary>A job to run, given either as a spec or as a command line.</summary>
/// <param name="Arguments">The command and its options, without those that say where and how it runs.</param>
/// <param name="Inputs">
/// For each file that the job names as an input, the SHA-256 of an uploaded blob. A folder is given as its
/// members, each named <c>folder/member</c>.
/// </param>
/// <param name="Priority">Jobs of a higher priority go first, and equal ones share the workers.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record JobRequest(
    Dictionary<string, string> Inputs,
    string[]? Arguments = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] JsonElement? Spec = null,
    int Priority = 0);

internal enum JobState
{
    [JsonStringEnumMemberName("queued")]
    Queued,

    [JsonStringEnumMemberName("running")]
    Running,

    [JsonStringEnumMemberName("done")]
    Done,

    [JsonStringEnumMemberName("failed")]
    Failed,

    [JsonStringEnumMemberName("cancelled")]
    Cancelled,
}

/// <summary>A job as the seed reports it.</summary>
/// <param name="Collected">Whether its outputs were fetched, after which the seed may remove them.</param>
internal sealed record JobView(
    string Id, JobState State, JobRequest Request, DateTimeOffset Submitted, DateTimeOffset? Finished, bool Collected)
{
    /// <summary>
    /// What runs, with every default resolved. The request has it as a command line, however it was given.
    /// </summary>
    public JsonElement? Spec { get; init; }

    public StageProgress? Progress { get; init; }

    /// <summary>Whether it cannot go on until a worker joins.</summary>
    public bool NeedsWorker { get; init; }

    public JobWork? Work { get; init; }

    public JobResult? Result { get; init; }

    public Fault? Error { get; init; }

    [JsonIgnore]
    public bool IsOver => State is not (JobState.Queued or JobState.Running);
}

internal sealed record JobResult(string Summary, Fact[] Facts, JobOutput[] Outputs)
{
    /// <summary>Empty where a stored result has none. The JSON reader would make an init-only property null.</summary>
    public string[] Warnings { get; set; } = [];

    /// <summary>For a part of a batch.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ItemResult[]? Items { get; set; }

    /// <summary>Further lines for people, to show under the summary.</summary>
    public string[] Details { get; set; } = [];
}

internal sealed record JobOutput(string Name, string Sha256, long Bytes);

/// <summary>Who did a job's tasks, since its plan last started.</summary>
/// <param name="Reused">Tasks whose results were found stored.</param>
internal sealed record JobWork(int Computed, int Reused, ShardUse[] Shards);

/// <summary>The tasks of one kind of shard that one worker ran.</summary>
/// <param name="Indices">The lowest few of those shards.</param>
internal sealed record ShardUse(string Worker, string Kind, int Tasks, double Seconds, long[] Indices);

internal sealed record JobList(JobView[] Jobs);

internal sealed record ClusterStatus(
    string Version, WorkerStatus[] Workers, int Queued, int Running, StoreStatus Store);

/// <param name="Shards">The shard keys of the tasks that it holds now.</param>
internal sealed record WorkerStatus(string Name, int Pid, int Threads, bool Draining, long Completed, string[] Shards);

internal sealed record StoreStatus(long Bytes, long Budget);

/// <summary>What a form may offer.</summary>
/// <param name="ImageExtensions">The files of a material's folder that are worth uploading.</param>
internal sealed record JobChoices(string[] Methods, string DefaultMethod, string[] ImageExtensions);

internal sealed record OutputPresence(bool Stored);

internal sealed record ThroughputSeries(ThroughputPoint[] Points);

/// <summary>The rate of all workers together, since the point before.</summary>
internal sealed record ThroughputPoint(DateTimeOffset Time, double TasksPerSecond);

internal sealed record ConvergenceSeries(ConvergencePoint[] Points);

/// <param name="Done">How much of its stage was done, from 0 to 1.</param>
internal sealed record ConvergencePoint(double Done, double MarginalError);

/// <summary>Where an admitted worker finds the seed's actor system and its coordinator.</summary>
/// <param name="Store">The name of a file that marks the seed's blob folder.</param>
internal sealed record Admission(string Seed, string Coordinator, string Store);

/// <summary>An error as RFC 9457 lays it out.</summary>
/// <param name="Option">The field of a job's spec that is at fault, if one is.</param>
internal sealed record Problem(
    string Title, int Status, string Detail,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Option = null);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(JobList))]
[JsonSerializable(typeof(ClusterStatus))]
[JsonSerializable(typeof(JobChoices))]
[JsonSerializable(typeof(OutputPresence))]
[JsonSerializable(typeof(ThroughputSeries))]
[JsonSerializable(typeof(ConvergenceSeries))]
[JsonSerializable(typeof(NodeIdentity))]
[JsonSerializable(typeof(Admission))]
[JsonSerializable(typeof(Problem))]
internal sealed partial class ApiJson : JsonSerializerContext;
