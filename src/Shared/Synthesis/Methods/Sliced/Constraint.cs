using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;
using TexCluster.Transport.Sliced;

namespace TexCluster.Synthesis.Methods.Sliced;

/// <summary>
/// A distribution to project onto. Its sorted projections are kept for a fixed pool of bases, so a worker that has it
/// warm sorts only the image's side.
/// </summary>
/// <param name="bases">How many random bases; or 0 for the axes alone, which matches each channel's histogram.</param>
internal sealed class Constraint(Points cloud, int bases)
{
    /// <summary>For each direction. Bounds the pool's memory, and still follows a distribution's tails.</summary>
    private const int BlockQuantiles = 256, PixelQuantiles = 4096, PixelDimensions = 4;

    private readonly SlicedTarget?[] pool = new SlicedTarget?[Math.Max(1, bases)];

    public Points Cloud => cloud;

    public int Bases => bases;

    /// <summary>Takes steps of the sliced projection (eq. 12) in place, with consecutive bases of the pool.</summary>
    public void Project(Points points, int firstStep, int steps)
    {
        for (var step = firstStep; step < firstStep + Math.Min(steps, pool.Length); step++)
        {
            // Threads that race make equal targets, so either may be kept.
            var target = pool[step % pool.Length] ??= new SlicedTarget(
                cloud, BasisOf(step % pool.Length), cloud.Dimension <= PixelDimensions
                    ? PixelQuantiles
                    : BlockQuantiles);
            target.Step(points);
        }
    }

    private Points BasisOf(int index)
    {
        var size = cloud.Dimension;
        var rng = Rng.FromSeed(0).For("bases").For(index);
        return bases > 0
            ? Directions.Basis(size, rng)
            : new Points(size, [.. Enumerable.Range(0, size * size).Select(at => at / size == at % size ? 1f : 0)]);
    }
}
