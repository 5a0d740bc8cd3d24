using System.Collections.Immutable;
using System.Runtime.InteropServices;
using TexCluster.Transport.Discrete;
using TexCluster.Transport.Numerics;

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
        Points = new Points(dimension, RequireFinite(coordinates.ToArray(), dimension));
    }

    /// <summary>Copies points of equal weight, rounding them to floats.</summary>
    /// <param name="coordinates">
    /// The points one after another, all finite as floats: at most 2²⁴ points, and 2²⁸ numbers in all.
    /// </param>
    /// <param name="dimension">The numbers in a point, from 1 to 4,096.</param>
    /// <exception cref="ArgumentException">The numbers are not such points.</exception>
    public PointCloud(ReadOnlySpan<double> coordinates, int dimension)
    {
        RequireShape(coordinates, dimension);
        Points = new Points(dimension, RequireFinite(Rows.ToSingle(coordinates), dimension));
    }

    private PointCloud(Points points, double[]? shares) => (Points, Shares) = (points, shares);

    /// <summary>The number of points.</summary>
    public int Count => Points.Count;

    /// <summary>The numbers in a point.</summary>
    public int Dimension => Points.Dimension;

    /// <summary>The points, one after another.</summary>
    public ImmutableArray<float> Coordinates => ImmutableCollectionsMarshal.AsImmutableArray(Points.Values);

    /// <summary>Each point's share of the mass. They sum to 1.</summary>
    public ImmutableArray<double> Weights => field.IsDefault
        ? field = ImmutableCollectionsMarshal.AsImmutableArray(Shares ?? Measure().Weights)
        : field;

    internal Points Points { get; }

    /// <summary>Null where they are equal.</summary>
    internal double[]? Shares { get; }

    /// <summary>The coordinates of one point.</summary>
    /// <param name="index">From 0 to <see cref="Count"/> − 1.</param>
    public ReadOnlySpan<float> this[int index] => Points[Arguments.InRange(index, 0, Count - 1, nameof(index))];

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

    internal Cloud Measure() => Cloud.Of(Points, Shares);

    /// <summary>The same weights on other points, which nothing else may change.</summary>
    internal PointCloud MovedTo(Points points) => Array.TrueForAll(points.Values, float.IsFinite)
        ? new(points, Shares)
        : throw new ArgumentException("A point's image is beyond 3.4e38. Use a larger unit.", nameof(points));

    /// <summary>The points, for a solver that knows no weights.</summary>
    internal Points Unweighted(string parameter) => Shares is null || !Shares.AsSpan().ContainsAnyExcept(Shares[0])
        ? Points
        : throw new ArgumentException(
            "This solver needs points of equal weight. Leave out the weights, and repeat points instead.", parameter);

    private static void RequireShape<T>(ReadOnlySpan<T> coordinates, int dimension)
    {
        Arguments.InRange(dimension, 1, Points.MaxDimension, nameof(dimension));
        Arguments.Require(
            !coordinates.IsEmpty && coordinates.Length % dimension == 0, nameof(coordinates),
            $"There are {coordinates.Length} numbers. Give one or more whole points of {dimension} each.");
        Arguments.Require(
            coordinates.Length / dimension <= Points.MaxCount && coordinates.Length <= Points.MaxValues,
            nameof(coordinates),
            $"The cloud is too large. Use at most {Points.MaxCount} points and {Points.MaxValues} numbers in all.");
    }

    private static float[] RequireFinite(float[] coordinates, int dimension)
    {
        var at = Array.FindIndex(coordinates, value => !float.IsFinite(value));
        Arguments.Require(
            at < 0, nameof(coordinates),
            $"Point {at / dimension} has NaN, an infinity or a number beyond 3.4e38. Remove or replace it.");
        return coordinates;
    }
}
