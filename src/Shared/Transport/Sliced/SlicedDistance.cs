using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Transport.Sliced;

/// <summary>
/// The sliced Wasserstein distance (Rabin et al. 2011, eq. 6) between clouds of any sizes, each of mass 1: the root of
/// the mean, over directions, of W₂² between their projections.
/// </summary>
internal static class SlicedDistance
{
    /// <summary>So many directions are projected at once, which bounds the memory.</summary>
    private const int Batch = 16;

    public static double Between(Points first, Points second, int directions, Rng rng) =>
        Between(first, second, Directions.Random(directions, first.Dimension, rng));

    /// <param name="directions">Unit vectors.</param>
    public static double Between(Points first, Points second, Points directions) =>
        Math.Sqrt(Energy(first, [second], [1], directions, CancellationToken.None));

    /// <summary>Σ ρ_j SW²(X, Y_j), which a barycenter minimizes (eq. 8).</summary>
    public static double Energy(
        Points cloud,
        IReadOnlyList<Points> others,
        IReadOnlyList<double> weights,
        Points directions,
        CancellationToken cancellation)
    {
        var sum = 0.0;
        foreach (var batch in directions.Values.Chunk(Batch * directions.Dimension))
        {
            cancellation.ThrowIfCancellationRequested();

            // Only moves need the directions to be orthonormal.
            var slicer = Slicer.OfOrthonormal(new Points(directions.Dimension, batch));
            using var own = slicer.Sort(cloud);
            for (var j = 0; j < others.Count; j++)
            {
                using var other = slicer.Sort(others[j]);
                for (var direction = 0; direction < slicer.Count; direction++)
                {
                    sum += weights[j] * LineTransport.SquaredDistance(own[direction], other[direction]);
                }
            }
        }

        return sum / directions.Count;
    }
}
