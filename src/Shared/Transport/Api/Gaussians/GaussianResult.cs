using System.Collections.Immutable;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;

namespace TexCluster.Transport;

/// <summary>The optimal map x ↦ m₁ + A (x − m₀) between two Gaussians, and its cost.</summary>
public sealed class GaussianResult
{
    private readonly double[] origin, destination;

    internal GaussianResult(Gaussian source, Gaussian target)
    {
        (Cost, Matrix) = (Bures.SquaredDistance(source, target), [.. Bures.Map(source, target)]);
        (origin, destination) = (source.Mean, target.Mean);
    }

    /// <summary>W₂² = |m₀ − m₁|² + tr(Σ₀ + Σ₁ − 2 (Σ₀^½ Σ₁ Σ₀^½)^½).</summary>
    public double Cost { get; }

    /// <summary>
    /// The symmetric A, row by row. Where the source is too flat for any map to reach the target, it gives the optimal
    /// plan's conditional mean.
    /// </summary>
    public ImmutableArray<double> Matrix { get; }

    /// <summary>Moves points by the map.</summary>
    /// <param name="points">Any points of the Gaussians' dimension, within ±1e15.</param>
    /// <returns>Their images, with their weights.</returns>
    /// <exception cref="ArgumentException">The points are not as described, or an image is beyond floats.</exception>
    public PointCloud Apply(PointCloud points)
    {
        ArgumentNullException.ThrowIfNull(points);
        Arguments.SameDimension(origin.Length, points.Dimension, nameof(points));
        GaussianMeasure.RequireNear(points.Points, nameof(points));

        var side = origin.Length;
        var (images, offset) = (new double[points.Count * side], new double[side]);
        for (var i = 0; i < points.Count; i++)
        {
            for (var k = 0; k < side; k++)
            {
                offset[k] = points.Points[i, k] - origin[k];
            }

            for (var k = 0; k < side; k++)
            {
                images[(i * side) + k] = destination[k] + Rows.Dot(Matrix.AsSpan(k * side, side), offset);
            }
        }

        return points.MovedTo(PrecisePoints.Of(side, images));
    }
}
