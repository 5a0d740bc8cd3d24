using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Neighbours;

/// <summary>
/// The distinct points of a cloud in the order of their first principal coordinate, with their sketches.
/// </summary>
internal sealed class SortedSites
{
    public SortedSites(Points cloud)
    {
        var distinct = Distinct(cloud);
        var points = cloud.Pick(distinct);
        var principal = PrincipalAxes.Of(points);
        Sketcher = new Sketcher(principal, AxesWorthKeeping(points, principal));

        var (sketches, norms) = (Points.Allocate(points.Count, Sketcher.Length), new float[points.Count]);
        Sketcher.Sketch(points.Values, sketches.Values, norms);
        (Along, var order) = Sketcher.SortAlongFirstAxis(sketches.Values);
        Indices = Array.ConvertAll(order, site => distinct[site]);
        Blur = Sketcher.Slack * MathF.Sqrt(norms.Max());
        Padded = Points.Allocate(points.Count, SquaredDistance.Padded(cloud.Dimension));
        for (var site = 0; site < order.Length; site++)
        {
            points[order[site]].CopyTo(Padded[site]);
        }

        Bounds = new Panels(
            Array.ConvertAll(sketches.Pick(order).Values, value => -2 * value),
            Sketcher.Length,
            Array.ConvertAll(order, site => (1 - Sketcher.Slack) * norms[site]));
    }

    public Sketcher Sketcher { get; }

    /// <summary>At a query's sketch, lower bounds of its distances less its own squared length.</summary>
    public Panels Bounds { get; }

    /// <summary>The sites as <see cref="SquaredDistance"/> wants them.</summary>
    public Points Padded { get; }

    /// <summary>Each site's lowest index in the cloud.</summary>
    public int[] Indices { get; }

    /// <summary>Each site's first coordinate.</summary>
    public float[] Along { get; }

    /// <summary>What rounding may have done to those.</summary>
    public float Blur { get; }

    /// <summary>A flat region gives thousands of equal sites, which no bound can tell apart.</summary>
    private static int[] Distinct(Points cloud) => [.. Enumerable.Range(0, cloud.Count).Distinct(cloud.ByValue())];

    /// <summary>Enough that what is left out is small beside the distance from a site to its neighbour.</summary>
    private static int AxesWorthKeeping(Points points, Spectrum principal)
    {
        const int Probes = 48;

        // Fewer axes make the bounds cheaper, but on grainy patches they then rule out too little.
        const double LeftOut = 0.15;
        var (count, stride) = (points.Count, Math.Max(1, points.Count / Probes));
        var probes = points.Pick([.. Enumerable.Range(0, Math.Min(Probes, count)).Select(i => i * stride)]);
        var scores = Points.Allocate(probes.Count, count);
        Gemm.Multiply(probes.Values, Panels.OfDistances(points), scores.Values);

        var spacing = 0.0;
        for (var i = 0; i < probes.Count; i++)
        {
            var own = scores[i][i * stride];
            scores[i][i * stride] = float.PositiveInfinity;
            spacing += (Rows.Least(scores[i]) - own) / probes.Count;
        }

        var (kept, rest) = (1, principal.Values.Skip(1).Sum());
        while (kept < points.Dimension && rest > LeftOut * spacing)
        {
            rest -= principal.Values[kept++];
        }

        return kept;
    }
}
