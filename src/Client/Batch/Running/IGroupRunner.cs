using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;

namespace TexCluster.Client.Batch.Running;

/// <summary>Runs groups, several at once, and puts their files in place.</summary>
internal interface IGroupRunner : IDisposable
{
    /// <summary>
    /// Whether another group may start beside those that are running, of which there is at least one.
    /// </summary>
    /// <param name="inputBytes">Of those and the new one together.</param>
    bool HasRoom(int running, long inputBytes);

    /// <returns>Null if the group was only handed over, to be fetched by a later run.</returns>
    Task<JobReport?> RunAsync(JobSpec spec, Superseding superseding, CancellationToken cancellation);
}
