using System.Collections.Immutable;
using System.Runtime.InteropServices;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;

namespace TexCluster.Transport;

/// <summary>A normal distribution, whose covariance may be singular. It is immutable.</summary>
public sealed class GaussianMeasure
{
    /// <summary>Densities and maps are evaluated in floats, which must hold sums of squares of lengths.</summary>
    internal const double MaxLength = 1e15;

    /// <summary>The share of its largest entry by which a covariance that was summed in floats may be wrong.</summary>
    private const double Rounding = 1e-6;

    /// <summary>Copies a mean and a covariance.</summary>
    /// <param name="mean">1 to 4,096 numbers, within ±1e15.</param>
    /// <param name="covariance">Symmetric and positive semi-definite, row by row, and within ±1e30.</param>
    /// <exception cref="ArgumentException">They are not as described.</exception>
    public GaussianMeasure(ReadOnlySpan<double> mean, ReadOnlySpan<double> covariance)
    {
        var side = mean.Length;
        Arguments.Require(
            side is >= 1 and <= Points.MaxDimension, nameof(mean),
            $"The mean has {side} numbers. Give 1 to {Points.MaxDimension}.");
        Arguments.Require(
            covariance.Length == side * side, nameof(covariance),
            $"The covariance has {covariance.Length} numbers. Give {side} rows of {side}.");

        Gaussian = new Gaussian(mean.ToArray(), covariance.ToArray());
        Arguments.Require(
            Array.TrueForAll(Gaussian.Mean, value => Math.Abs(value) <= MaxLength), nameof(mean),
            "The mean has NaN or a number beyond 1e15. Replace it, or use a larger unit.");
        RequireCovariance(Gaussian.Covariance, side);
    }

    internal GaussianMeasure(Gaussian gaussian) => Gaussian = gaussian;

    /// <summary>The numbers in a point.</summary>
    public int Dimension => Gaussian.Dimension;

    /// <summary>The mean.</summary>
    public ImmutableArray<double> Mean => ImmutableCollectionsMarshal.AsImmutableArray(Gaussian.Mean);

    /// <summary>The covariance, row by row.</summary>
    public ImmutableArray<double> Covariance => ImmutableCollectionsMarshal.AsImmutableArray(Gaussian.Covariance);

    internal Gaussian Gaussian { get; }

    /// <summary>The Gaussians of a list that is not empty, and has one dimension.</summary>
    internal static Gaussian[] Unwrap(IEnumerable<GaussianMeasure> measures, string parameter)
    {
        var all = Arguments.Items(measures, parameter);
        Array.ForEach(all, measure => Arguments.SameDimension(all[0].Dimension, measure.Dimension, parameter));
        return Array.ConvertAll(all, measure => measure.Gaussian);
    }

    /// <summary>Refuses points that are too far out for a Gaussian to be fitted to or evaluated at.</summary>
    internal static void RequireNear(PrecisePoints points, string parameter) => Arguments.Require(
        Array.TrueForAll(points.Rounded.Values, value => Math.Abs(value) <= MaxLength), parameter,
        "A coordinate is beyond 1e15. Use a larger unit.");

    private static void RequireCovariance(double[] covariance, int side)
    {
        Arguments.Require(
            Array.TrueForAll(covariance, value => Math.Abs(value) <= MaxLength * MaxLength), nameof(covariance),
            "The covariance has NaN or a number beyond 1e30. Replace it, or use a larger unit.");

        var slack = Rounding * covariance.Max(Math.Abs);
        Arguments.Require(
            covariance.Select((value, at) => value - covariance[(at % side * side) + (at / side)]).Max() <= slack,
            nameof(covariance),
            "The covariance is not symmetric. Average it with its transpose.");
        Arguments.Require(
            slack == 0 || Cholesky.Factor(covariance, side * slack) is not null, nameof(covariance),
            "The covariance has a negative eigenvalue. Give one that is positive semi-definite.");
    }
}
