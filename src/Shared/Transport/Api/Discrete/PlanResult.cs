using System.Collections.Immutable;
using TexCluster.Transport.Discrete;

namespace TexCluster.Transport;

/// <summary>A sparse transport plan, and how the network simplex ended.</summary>
public class PlanResult
{
    internal PlanResult(TransportPlan plan, double[] sourceWeights, double[] targetWeights)
    {
        Plan = [.. plan.Flows.Select(flow => new PlanEntry(flow))];
        (Cost, Iterations, Converged) = (plan.Cost, plan.Iterations, plan.Converged);

        double[] unsent = [.. sourceWeights], unmet = [.. targetWeights];
        foreach (var flow in plan.Flows)
        {
            unsent[flow.Source] -= flow.Mass;
            unmet[flow.Target] -= flow.Mass;
        }

        MarginalError = (unsent.Sum(Math.Abs) + unmet.Sum(Math.Abs)) / 2;
    }

    /// <summary>The P_ij that are not zero, by source and then by target.</summary>
    public ImmutableArray<PlanEntry> Plan { get; }

    /// <summary>Σ P_ij c_ij.</summary>
    public double Cost { get; }

    /// <summary>The pivots taken.</summary>
    public long Iterations { get; }

    /// <summary>The share of the mass that the plan leaves unmoved: only rounding error, if it converged.</summary>
    public double MarginalError { get; }

    /// <summary>Whether the plan is optimal. It is false if the points span more than doubles can resolve.</summary>
    public bool Converged { get; }
}
