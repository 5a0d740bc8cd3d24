using TexCluster.Imaging;
using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Sliced;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <param name="Shares">They sum to 1.</param>
internal sealed record WeightedClouds(Points[] Clouds, double[] Shares);
