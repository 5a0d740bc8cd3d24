using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Semidiscrete.Ascent;
using TexCluster.Transport.Semidiscrete.Hierarchy;
using TexCluster.Transport.Semidiscrete.Sources;

namespace TexCluster.Synthesis.Solvers.Semidiscrete;

/// <summary>Clusters the targets, and chooses each cluster's start and step.</summary>
internal sealed record PoseProblem(
    Blob<Source> Source, Blob<Points> Targets, double[]? Weights, int[] Clusters, bool AsPublished, ulong Key)
    : ITask<AscentProblem>
{
    public ShardKey Shard => new("routing", 0);

    public AscentProblem Run(CancellationToken cancellation)
    {
        var hierarchy = TargetHierarchy.Build(Targets.Value, Weights, Clusters, new Rng(Key), cancellation);
        return AsPublished ? new(hierarchy, null) : AscentProblem.Of(Source.Value, Targets.Value, hierarchy);
    }
}
