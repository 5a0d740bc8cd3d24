using TexCluster.Synthesis.Options;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>A solver's input, already checked.</summary>
/// <param name="Clouds">The source first. All are finite, of one dimension, and not empty.</param>
/// <param name="Names">Their files, for messages.</param>
/// <param name="TargetWeights">Of the second cloud's points, with a sum of 1. Null if they are equal.</param>
internal sealed record CloudProblem(
    PrecisePoints[] Clouds, IReadOnlyList<string> Names, double[]? TargetWeights,
    IReadOnlyDictionary<string, double> Options)
{
    /// <summary>The name under which solvers report progress.</summary>
    public const string Stage = "solving";

    /// <summary>Each cloud's share of a barycenter.</summary>
    public Weights Shares { get; init; } = Weights.Equal(Clouds.Length);

    public PrecisePoints Source => Clouds[0];

    public PrecisePoints Target => Clouds[1];

    /// <summary>The option's value, or null where the solver is left to choose.</summary>
    public double? Find(JobOption option) => Options.TryGetValue(option.Name, out var value) ? value : null;

    /// <summary>The value of an option that has a default.</summary>
    public double Get(JobOption option) => Find(option) ?? Convert.ToDouble(option.Default, null);
}
