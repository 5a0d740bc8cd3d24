using TexCluster.Transport.Discrete;

namespace TexCluster.Transport;

/// <summary>The optimal plan between two clouds, and where it takes the source.</summary>
public sealed class ExactResult : PlanResult
{
    internal ExactResult(TransportPlan plan, Cloud source, Cloud target, PointCloud moved)
        : base(plan, source.Weights, target.Weights) => Moved = moved;

    /// <summary>Each source point at the mean of the targets that it sends to. One of no weight stays.</summary>
    public PointCloud Moved { get; }
}
