namespace TexCluster.Transport;

/// <summary>
/// Settings of <see cref="GaussianMixtureTransport.FitAsync"/>. A value out of range throws when set.
/// </summary>
public sealed class MixtureFitOptions : WorkOptions
{
    /// <summary>The most Gaussians, from 1 to 256. One that explains no point is dropped. The default is 4.</summary>
    public int Components { get; init => field = Arguments.InRange(value, 1, 256); } = 4;

    /// <summary>
    /// What is added to each variance, in its own unit, from 0 to 1e30. Unless it is set,
    /// <see cref="RelativeRegularization"/> decides, and this reads the same.
    /// </summary>
    public double Regularization
    {
        get => Absolute ?? RelativeRegularization;
        init => Absolute = Arguments.InRange(value, 0, 1e30);
    }

    /// <summary>
    /// What is added to each variance, as a part of its column's typical variance within a component, from 0 to 1. The
    /// default is 1e-6.
    /// </summary>
    public double RelativeRegularization { get; init => field = Arguments.InRange(value, 0, 1); } = 1e-6;

    /// <summary>The change in mean log-likelihood at which EM stops, from 0 to 1. The default is 0.001.</summary>
    public double Tolerance { get; init => field = Arguments.InRange(value, 0, 1); } = 1e-3;

    /// <summary>The most iterations, from 1 to 10⁶. The default is 100.</summary>
    public int MaxIterations { get; init => field = Arguments.InRange(value, 1, 1_000_000); } = 100;

    /// <summary>Varies the start. The default is 0.</summary>
    public ulong Seed { get; init; }

    internal double? Absolute { get; private init; }
}
