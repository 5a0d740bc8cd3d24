using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Storage;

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
