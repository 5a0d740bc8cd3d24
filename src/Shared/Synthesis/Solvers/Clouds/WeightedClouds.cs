using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <param name="Shares">They sum to 1.</param>
internal sealed record WeightedClouds(Points[] Clouds, double[] Shares);
