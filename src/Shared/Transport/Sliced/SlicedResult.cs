using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Sliced;

/// <param name="Cloud">Where each point of the start has gone.</param>
/// <param name="Energy">Σ ρ_j SW²(X, Y_j) at the end, on directions that the descent did not use.</param>
internal sealed record SlicedResult(Points Cloud, double Energy, int Steps);
