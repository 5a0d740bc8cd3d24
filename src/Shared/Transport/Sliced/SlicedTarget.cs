using System.Runtime.InteropServices;
using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Sliced;

/// <summary>
/// A distribution as a set of directions sees it: its quantiles along each. It is immutable, so it can be cached and
/// shared by threads.
/// </summary>
internal sealed class SlicedTarget
{
    private readonly Slicer slicer;

    /// <summary>One row for each direction.</summary>
    private readonly Points table;

    /// <param name="basis">Orthonormal directions.</param>
    /// <param name="quantiles">At most so many are kept along each.</param>
    public SlicedTarget(Points target, Points basis, int quantiles)
        : this([target], [1], Slicer.OfOrthonormal(basis), quantiles)
    {
    }

    /// <summary>Along each direction, the barycenter of several clouds.</summary>
    /// <param name="weights">They sum to 1.</param>
    public SlicedTarget(IReadOnlyList<Points> clouds, IReadOnlyList<double> weights, Slicer slicer, int quantiles)
    {
        this.slicer = slicer;
        table = Points.Allocate(slicer.Count, Math.Min(quantiles, clouds.Max(cloud => cloud.Count)));
        for (var j = 0; j < clouds.Count; j++)
        {
            if (weights[j] == 0)
            {
                continue;
            }

            using var sorted = slicer.Sort(clouds[j]);
            for (var direction = 0; direction < slicer.Count; direction++)
            {
                new Quantiles(sorted[direction], table.Dimension).AddTo(table[direction], (float)weights[j]);
            }
        }
    }

    /// <summary>
    /// One step of the descent, with η = 1, in place: along each direction, each point moves to the quantile of its
    /// rank. Equal projections take consecutive ranks, in the order of their points.
    /// </summary>
    /// <returns>The mean, over the points, of the squared length of their moves.</returns>
    public double Step(Points cloud)
    {
        if (cloud.Count == 0)
        {
            return 0;
        }

        using var slices = slicer.Project(cloud);
        using var ranks = new Scratch(cloud.Count);
        for (var direction = 0; direction < slicer.Count; direction++)
        {
            LineTransport.ToMoves(slices[direction], table[direction], MemoryMarshal.Cast<float, int>(ranks.Span));
        }

        return slicer.Move(cloud, slices) / cloud.Count;
    }
}
