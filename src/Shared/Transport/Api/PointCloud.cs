using System.Collections.Immutable;
using System.Runtime.InteropServices;
using TexCluster.Transport.Discrete;
using TexCluster.Transport.Numerics;
using static TexCluster.Transport.Numerics.Points;

namespace TexCluster.Transport;

/// <summary>A discrete probability measure: points, each with a share of the mass. It is immutable.</summary>
public sealed class PointCloud
{
    /// <summary>Copies points of equal weight.</summary>
    /// <param name="coordinates">
    /// The points one after another, all finite: at most 2²⁴ points, and 2²⁸ numbers in all.
    /// </param>
    /// <param name="dimension">The numbers in a point, from 1 to 4,096.</param>
    /// <exception cref="ArgumentException">The numbers are not such points.</exception>
    public PointCloud(ReadOnlySpan<float> coordinates, int dimension)
    {
        RequireShape(coordinates, dimension);
        Points = RequireFinite(new Points(dimension, coordinates.ToArray()));
    }

    /// <summary>Copies points of equal weight. Solvers centre and scale them before any rounding.</summary>
    /// <param name="coordinates">
    /// The points one after another, all finite as floats: at most 2²⁴ points, and 2²⁸ numbers in all.
    /// </param>
    /// <param name="dimension">The numbers in a point, from 1 to 4,096.</param>
    /// <exception cref="ArgumentException">The numbers are not such points.</exception>
    public PointCloud(ReadOnlySpan<double> coordinates, int dimension)
    {
        RequireShape(coordinates, dimension);
        Points = RequireFinite(PrecisePoints.Of(dimension, coordinates.ToArray()));
    }

    private PointCloud(PrecisePoints points, double[]? shares) => (Points, Shares) = (points, shares);

    /// <summary>The number of points.</summary>
    public int Count => Points.Count;

    /// <summary>The numbers in a point.</summary>
    public int Dimension => Points.Dimension;

    /// <summary>The points, one after another, rounded to floats.</summary>
    public ImmutableArray<float> Coordinates => ImmutableCollectionsMarshal.AsImmutableArray(Points.Rounded.Values);

    /// <summary>The same with all their digits, which points far from the origin need.</summary>
    public ImmutableArray<double> PreciseCoordinates => field.IsDefault
        ? field = ImmutableCollectionsMarshal.AsImmutableArray(
            Points.Exact ?? Array.ConvertAll(Points.Rounded.Values, value => (double)value))
        : field;

    /// <summary>Each point's share of the mass. They sum to 1.</summary>
    public ImmutableArray<double> Weights => field.IsDefault
        ? field = ImmutableCollectionsMarshal.AsImmutableArray(Shares ?? Measure().Weights)
        : field;

    internal PrecisePoints Points { get; }

    /// <summary>Null where they are equal.</summary>
    internal double[]? Shares { get; }

    /// <summary>The coordinates of one point, rounded to floats.</summary>
    /// <param name="index">From 0 to <see cref="Count"/> − 1.</param>
    public ReadOnlySpan<float> this[int index] =>
        Points.Rounded[Arguments.InRange(index, 0, Count - 1, nameof(index))];

    /// <summary>The same points with other weights.</summary>
    /// <param name="weights">One for each point, in any unit. None is negative, and not all are zero.</param>
    /// <returns>A new cloud, whose weights sum to 1.</returns>
    /// <exception cref="ArgumentException">They are not such weights.</exception>
    public PointCloud WithWeights(IEnumerable<double> weights) => new(Points, Arguments.Shares(weights, Count));

    internal static void RequirePair(PointCloud source, PointCloud target)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(target);
        Arguments.SameDimension(source.Dimension, target.Dimension, nameof(target));
    }

    internal Cloud Measure() => Cloud.Of(Points.Rounded, Shares);

    /// <summary>The same weights on other points, which nothing else may change.</summary>
    internal PointCloud MovedTo(PrecisePoints points) => Array.TrueForAll(points.Rounded.Values, float.IsFinite)
        ? new(points, Shares)
        : throw new ArgumentException("A point's image is beyond 3.4e38. Use a larger unit.", nameof(points));

    /// <summary>The points, for a solver that knows no weights.</summary>
    internal PrecisePoints Unweighted(string parameter) => Shares is null || Shares.All(share => share == Shares[0])
        ? Points
        : throw new ArgumentException(
            "This solver needs points of equal weight. Leave out the weights, and repeat points instead.", parameter);

    private static void RequireShape<T>(ReadOnlySpan<T> coordinates, int dimension)
    {
        Arguments.InRange(dimension, 1, MaxDimension, nameof(dimension));
        Arguments.Require(
            !coordinates.IsEmpty && coordinates.Length % dimension == 0, nameof(coordinates),
            $"There are {coordinates.Length} numbers. Give one or more whole points of {dimension} each.");
        Arguments.Require(
            coordinates.Length / dimension <= MaxCount && coordinates.Length <= MaxValues,
            nameof(coordinates),
            $"The cloud is too large. Use at most {MaxCount} points and {MaxValues} numbers in all.");
    }

    private static PrecisePoints RequireFinite(PrecisePoints coordinates)
    {
        var dimension = coordinates.Dimension;
        var at = Array.FindIndex(coordinates.Rounded.Values, value => !float.IsFinite(value));
        Arguments.Require(
            at < 0, nameof(coordinates),
            $"Point {at / dimension} has NaN, an infinity or a number beyond 3.4e38. Remove or replace it.");
        return coordinates;
    }
}
