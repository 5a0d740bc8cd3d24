using TexCluster.Synthesis.Execution;

namespace TexCluster.Synthesis.Jobs;

/// <summary>
/// What one command asks for, as plain data, with the plan that does it. It touches files and processors only
/// through its arguments, so it gives the same bytes wherever it runs.
/// </summary>
internal interface IJob
{
    /// <summary>The files and folders that it reads, named as the user named them.</summary>
    IReadOnlyList<string> Inputs { get; }

    /// <summary>
    /// Where it writes. Each is a file, a folder of files, or a name whose tiles are written: with their numbers in
    /// place of <see cref="JobPath.UdimToken"/>, or else before the extension. A cluster's client takes no other name.
    /// </summary>
    IReadOnlyList<string> Outputs { get; }

    /// <summary>Refuses what can be seen to be wrong without opening a file.</summary>
    void Validate();

    Task<JobReport> RunAsync(IJobFiles files, IExecutor executor);
}

/// <summary>A job's view of storage.</summary>
internal interface IJobFiles
{
    /// <summary>
    /// The entries directly in an input folder, in ordinal order, or null if the input is no folder. A subfolder ends
    /// in a slash. A member is opened by the name that <see cref="JobPath.Join"/> gives.
    /// </summary>
    IReadOnlyList<string>? List(string name);

    /// <summary>A seekable stream, which the job disposes.</summary>
    Stream OpenInput(string name);

    /// <summary>A stream that the host owns. It becomes the named output only if the whole job succeeds.</summary>
    Stream CreateOutput(string name);

    /// <summary>Says that an output is whole, so that a job with thousands need not hold them all open.</summary>
    void Close(Stream output);

    /// <summary>Adds a sentence to the job's report, from any thread. A repeated one is dropped.</summary>
    void Warn(string sentence);
}

/// <summary>What a job did: a line for people, and the same facts for scripts, in the order given.</summary>
internal sealed record JobReport(string Summary, IReadOnlyList<Fact> Facts)
{
    /// <summary>Further lines for people, shown under the summary.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];

    /// <summary>Filled in by the host, from <see cref="IJobFiles.Warn"/>.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
