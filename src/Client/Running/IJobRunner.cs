using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Running;

/// <summary>A place to run jobs.</summary>
internal interface IJobRunner
{
    /// <summary>Returns once the outputs are in place. If it throws, it has left no partial file.</summary>
    JobReport Run(IJob job, IProgress<StageProgress> progress, CancellationToken cancellation);
}
