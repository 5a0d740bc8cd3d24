using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Options;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>A value of <c>transport --solver</c>. List each in <see cref="CloudSolvers"/>.</summary>
internal interface ICloudSolver
{
    string Name { get; }

    /// <summary>Solvers that share an option's name share its flag.</summary>
    IReadOnlyList<JobOption> Options { get; }

    /// <summary>Every type of task that its plan runs.</summary>
    IReadOnlyList<Type> TaskTypes { get; }

    /// <summary>How many clouds it can take, the source among them.</summary>
    int MostClouds => 2;

    bool TakesTargetWeights => false;

    /// <summary>Whether <c>--weights</c> may give each cloud a share.</summary>
    bool TakesShares => false;

    Task<CloudSolution> SolveAsync(CloudProblem problem, Rng rng, IExecutor executor);
}

/// <param name="Moved">Where each source point goes.</param>
/// <param name="Facts">How far the solver converged. The job adds the cost.</param>
/// <param name="Warnings">Why the result may be wrong, each with its remedy.</param>
internal sealed record CloudSolution(PrecisePoints Moved, IReadOnlyList<Fact> Facts, IReadOnlyList<string> Warnings);
