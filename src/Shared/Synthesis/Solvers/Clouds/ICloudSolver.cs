using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Mixing;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>A value of <c>transport --solver</c>. List each in <see cref="CloudSolvers"/>.</summary>
internal interface ICloudSolver
{
    string Name { get; }

    /// <summary>Solvers that share an option's name share its flag.</summary>
    IReadOnlyList<SolverOption> Options { get; }

    /// <summary>Every type of task that its plan runs.</summary>
    IReadOnlyList<Type> TaskTypes { get; }

    /// <summary>How many clouds it can take, the source among them.</summary>
    int MostClouds => 2;

    bool TakesTargetWeights => false;

    /// <summary>Whether <c>--weights</c> may give each cloud a share.</summary>
    bool TakesShares => false;

    Task<CloudSolution> SolveAsync(CloudProblem problem, Rng rng, IExecutor executor);
}

/// <summary>A numeric option of a solver, such as <c>--iterations</c>.</summary>
/// <param name="Name">The flag without its dashes.</param>
/// <param name="Help">What it does, and its default.</param>
internal sealed record SolverOption(string Name, string Help, double Minimum, double Maximum, bool Whole = true);

/// <summary>A solver's input, already checked.</summary>
/// <param name="Clouds">The source first. All are finite, of one dimension, and not empty.</param>
/// <param name="Names">Their files, for messages.</param>
/// <param name="TargetWeights">Of the second cloud's points, with a sum of 1. Null if they are equal.</param>
internal sealed record CloudProblem(
    Points[] Clouds, IReadOnlyList<string> Names, double[]? TargetWeights, IReadOnlyDictionary<string, double> Options)
{
    /// <summary>The name under which solvers report progress.</summary>
    public const string Stage = "solving";

    /// <summary>Each cloud's share of a barycenter.</summary>
    public Weights Shares { get; init; } = Weights.Equal(Clouds.Length);

    public Points Source => Clouds[0];

    public Points Target => Clouds[1];

    /// <summary>The option's value, or null where the solver is left to choose.</summary>
    public double? Find(SolverOption option) => Options.TryGetValue(option.Name, out var value) ? value : null;
}

/// <param name="Moved">Where each source point goes.</param>
/// <param name="Facts">How far the solver converged. The job adds the cost.</param>
internal sealed record CloudSolution(Points Moved, IReadOnlyList<Fact> Facts);
