using TexCluster.Synthesis.Solvers.Mixtures;
using TexCluster.Transport.Mixtures;

namespace TexCluster.Transport;

/// <summary>The optimal plan between two mixtures' components, and its map. Any number of threads may use it.</summary>
public sealed class MixtureResult : PlanResult
{
    private readonly FramedMixtureMap map;

    internal MixtureResult(Mixture source, Mixture target, FramedMixtureMap map)
        : base(map.Plan, source.Weights, target.Weights) => this.map = map;

    /// <summary>
    /// Moves each point to its conditional mean under the plan: the average of its images under the components' maps,
    /// weighted by the plan and by how likely each source component makes it.
    /// </summary>
    /// <param name="points">Any points of the mixtures' dimension, within ±1e15.</param>
    /// <returns>Their images, with their weights.</returns>
    /// <exception cref="ArgumentException">The points are not as described, or an image is beyond floats.</exception>
    public PointCloud Apply(PointCloud points)
    {
        ArgumentNullException.ThrowIfNull(points);
        Arguments.SameDimension(map.Map.Dimension, points.Dimension, nameof(points));
        GaussianMeasure.RequireNear(points.Points, nameof(points));

        var images = map.From.Apply(points.Points);
        map.Map.Apply(images.Values, images.Values);
        return points.MovedTo(map.To.Restore(images));
    }
}
