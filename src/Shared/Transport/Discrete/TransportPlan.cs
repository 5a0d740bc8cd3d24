using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Discrete;

/// <summary>A sparse coupling of two weighted sets.</summary>
/// <param name="Flows">Those with mass, by source and then by target.</param>
/// <param name="Cost">Σ mass × cost.</param>
/// <param name="Iterations">The simplex pivots taken.</param>
/// <param name="Converged">Whether the plan is optimal. If not, it may leave mass unmoved.</param>
internal sealed record TransportPlan(Flow[] Flows, double Cost, long Iterations, bool Converged)
{
    /// <summary>For each source, the mean of the targets that it sends to. One that sends nothing stays.</summary>
    public Points Images(Points sources, Points targets)
    {
        var images = sources with { Values = [.. sources.Values] };
        foreach (var flows in Flows.GroupBy(flow => flow.Source))
        {
            var reached = targets.Pick([.. flows.Select(flow => flow.Target)]);
            Rows.ToSingle(Cloud.Of(reached, [.. flows.Select(flow => flow.Mass)]).Mean()).CopyTo(images[flows.Key]);
        }

        return images;
    }
}

internal sealed record Flow(int Source, int Target, double Mass);
