using TexCluster.Synthesis.Execution;

namespace TexCluster.Synthesis.Jobs;

/// <summary>
/// What one command asks for, as plain data, with the plan that does it. It touches files and processors only
/// through its arguments, so it gives the same bytes wherever it runs.
/// </summary>
internal interface IJob
{
    /// <summary>The files that it reads, named as the user named them.</summary>
    IReadOnlyList<string> Inputs { get; }

    /// <summary>The files that it writes.</summary>
    IReadOnlyList<string> Outputs { get; }

    /// <summary>Refuses what can be seen to be wrong without opening a file.</summary>
    void Validate();

    Task<JobReport> RunAsync(IJobFiles files, IExecutor executor);
}

/// <summary>A job's view of storage.</summary>
internal interface IJobFiles
{
    /// <summary>A seekable stream, which the job disposes.</summary>
    Stream OpenInput(string name);

    /// <summary>A stream that the host owns. It becomes the named output only if the whole job succeeds.</summary>
    Stream CreateOutput(string name);
}

/// <summary>What a job did: a line for people, and the same facts for scripts, in the order given.</summary>
internal sealed record JobReport(string Summary, IReadOnlyList<Fact> Facts);
