using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TexCluster.Transport;

/// <summary>The checks that the public API makes of its callers' values.</summary>
internal static class Arguments
{
    /// <exception cref="ArgumentException">The condition does not hold.</exception>
    public static void Require([DoesNotReturnIf(false)] bool condition, string parameter, string causeAndRemedy)
    {
        if (!condition)
        {
            throw new ArgumentException(causeAndRemedy, parameter);
        }
    }

    /// <param name="name">By default, that of the property that is being set.</param>
    public static T InRange<T>(T value, T least, T most, [CallerMemberName] string name = "")
        where T : INumber<T> => value >= least && value <= most
            ? value
            : throw new ArgumentOutOfRangeException(
                name, FormattableString.Invariant($"{name} {value} is out of range. Use {least} to {most}."));

    /// <summary>A copy of a list that has at least one item, and no null.</summary>
    public static T[] Items<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string parameter = "")
        where T : class
    {
        ArgumentNullException.ThrowIfNull(items, parameter);
        T[] copy = [.. items];
        Require(copy.Length > 0, parameter, "The list is empty. Give at least one item.");
        Require(Array.TrueForAll(copy, item => item is not null), parameter, "The list holds a null. Remove it.");
        return copy;
    }

    /// <summary>Weights in any unit, as shares that sum to 1.</summary>
    public static double[] Shares(
        IEnumerable<double> weights, int count, [CallerArgumentExpression(nameof(weights))] string parameter = "")
    {
        ArgumentNullException.ThrowIfNull(weights, parameter);
        double[] given = [.. weights];
        Require(given.Length == count, parameter, $"There are {given.Length} weights. Give {count}, one for each.");
        Require(
            Array.TrueForAll(given, weight => weight >= 0), parameter,
            "A weight is negative or NaN. Use weights of 0 or more.");

        var total = given.Sum();
        Require(total > 0, parameter, "Every weight is 0. Make at least one more than 0.");
        Require(double.IsFinite(total), parameter, "The weights have no finite sum. Scale them down.");
        return Array.ConvertAll(given, weight => weight / total);
    }

    public static void SameDimension(int dimension, int other, string parameter) => Require(
        dimension == other, parameter, $"It has {other} dimensions where {dimension} are needed. Give all the same.");
}
