using TexCluster.Transport.Discrete;

namespace TexCluster.Transport;

/// <summary>The mass that a plan sends from one source to one target.</summary>
public readonly struct PlanEntry
{
    internal PlanEntry(Flow flow) => (Source, Target, Mass) = flow;

    /// <summary>The index of the source point or component.</summary>
    public int Source { get; }

    /// <summary>The index of the target point or component.</summary>
    public int Target { get; }

    /// <summary>Its share of all the mass.</summary>
    public double Mass { get; }
}
