namespace TexCluster.Transport.Discrete;

/// <summary>A sparse coupling of two weighted sets.</summary>
/// <param name="Flows">Those with mass, by source and then by target.</param>
/// <param name="Cost">Σ mass × cost.</param>
/// <param name="Iterations">The simplex pivots taken.</param>
/// <param name="Converged">Whether the plan is optimal. If not, it may leave mass unmoved.</param>
internal sealed record TransportPlan(Flow[] Flows, double Cost, long Iterations, bool Converged);

internal sealed record Flow(int Source, int Target, double Mass);
