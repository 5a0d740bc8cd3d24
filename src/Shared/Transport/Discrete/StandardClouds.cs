using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Discrete;

/// <summary>
/// Both clouds about the target's mean, in a unit that makes the mean cost 2 a dimension, as between two standard
/// normals. That changes no plan, keeps squares within floats, and frees the solvers' defaults from the data's scale.
/// </summary>
internal sealed class StandardClouds
{
    private readonly double[] origin;
    private readonly double unit;

    public StandardClouds(Cloud source, Cloud target)
    {
        origin = target.Mean();
        unit = Math.Sqrt(Cloud.MeanCost(source, target) / MeanCost) is > 0 and var root ? root : 1;
        (Source, Target) = (Standardize(source), Standardize(target));
    }

    public Cloud Source { get; }

    public Cloud Target { get; }

    public double MeanCost => 2 * origin.Length;

    public double RestoreCost(double cost) => cost * unit * unit;

    public Points Restore(Points points) => Convert(
        points, (value, centre) => Math.Clamp(centre + (value * unit), float.MinValue, float.MaxValue));

    private Points Convert(Points points, Func<double, double, double> convert) =>
        points with { Values = [.. points.Values.Select((x, at) => (float)convert(x, origin[at % origin.Length]))] };

    private Cloud Standardize(Cloud cloud) =>
        cloud with { Points = Convert(cloud.Points, (value, centre) => (value - centre) / unit) };
}
