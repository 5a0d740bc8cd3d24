using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Mixtures;

/// <summary>Takes mixtures into and out of a <see cref="StandardFrame"/>.</summary>
internal static class MixtureFrames
{
    /// <summary>Its origin is the mean of the heaviest component.</summary>
    public static StandardFrame Frame(this Mixture mixture)
    {
        var origin = mixture.Components[Array.IndexOf(mixture.Weights, mixture.Weights.Max())].Mean;
        return StandardFrame.Of(origin, mixture.SpreadAbout(origin));
    }

    public static ColumnSpread SpreadAbout(this Mixture mixture, double[] origin)
    {
        var side = mixture.Dimension;
        var between = ColumnSpread.Of(
            PrecisePoints.Of(side, [.. mixture.Components.SelectMany(part => part.Mean)]), mixture.Weights, origin);
        return between with
        {
            Deviations = [.. between.Deviations.Select((apart, k) => Math.Sqrt((apart * apart) + Within(k)))],
        };

        double Within(int k) => Math.Max(
            0, mixture.Components.Select((part, c) => mixture.Weights[c] * part.Covariance[(k * side) + k]).Sum());
    }

    public static Mixture Apply(this StandardFrame frame, Mixture mixture) =>
        Convert(mixture, frame.Apply, value => value / frame.Divisor / frame.Divisor);

    public static Mixture Restore(this StandardFrame frame, Mixture mixture) =>
        Convert(mixture, frame.Restore, value => value * frame.Unit * frame.Unit);

    private static Mixture Convert(Mixture mixture, Func<double, int, double> mean, Func<double, double> covariance) =>
        mixture with
        {
            Components = Array.ConvertAll(
                mixture.Components,
                part => new Gaussian([.. part.Mean.Select(mean)], [.. part.Covariance.Select(covariance)])),
        };
}
