using TexCluster.Transport.Discrete;

namespace TexCluster.Transport;

/// <summary>Settings of <see cref="DiscreteTransport.SolveSinkhorn"/>. A value out of range throws when set.</summary>
public sealed class SinkhornOptions
{
    /// <summary>
    /// The weight ε of the entropy, in the unit of the squared distances. It must be from 1e-6 times 2 σ₀ σ₁ to
    /// 1,000 times their mean. By default it is null, and <see cref="RelativeEpsilon"/> decides.
    /// </summary>
    public double? Epsilon
    {
        get;
        init => field = value is { } given ? Arguments.InRange(given, double.Epsilon, double.MaxValue) : null;
    }

    /// <summary>
    /// ε as a part of 2 σ₀ σ₁, where σ² is a cloud's mean squared distance from its mean. That is the mean cost between
    /// clouds of one place and spread. From 1e-6 to 1,000. The default is 0.01.
    /// </summary>
    public double RelativeEpsilon
    {
        get;
        init => field = Arguments.InRange(value, Sinkhorn.LeastEpsilon, Sinkhorn.MostEpsilon);
    } = 0.01;

    /// <summary>The marginal error at which to stop, from 0 to 1. The default is 1e-4, and floats reach 1e-6.</summary>
    public double Tolerance { get; init => field = Arguments.InRange(value, 0, 1); } = 1e-4;

    /// <summary>The most iterations, from 1 to 10⁹. The default is 1,000.</summary>
    public int MaxIterations { get; init => field = Arguments.InRange(value, 1, 1_000_000_000); } = 1000;
}
