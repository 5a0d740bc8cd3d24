using TexCluster.Transport.Numerics;

namespace TexCluster.Transport.Discrete;

/// <summary>
/// Minimizes Σ w_ij |x_i − y_j|² + ε KL(w | a ⊗ b) over the couplings w (Cuturi 2013). For a small ε it starts from a
/// large one, and moves the scalings into potentials before they overflow (Schmitzer 2019).
/// </summary>
internal static class Sinkhorn
{
    /// <summary>The kernel holds a float for each pair, so this is 1 GiB.</summary>
    public const long MaxPairs = 1 << 28;

    /// <summary>Costs are floats, whose rounding would swamp an ε under this share of the typical cost.</summary>
    public const double LeastEpsilon = 1e-6;

    /// <summary>At this many times the typical cost, the plan is all but a ⊗ b.</summary>
    public const double MostEpsilon = 1000;

    /// <summary>Each warm-up stage divides ε by this, and ends at this error or after so many iterations.</summary>
    private const double Cooling = 4, StageTolerance = 0.01, StageIterations = 50;

    /// <summary>Each cloud's weights sum to 1.</summary>
    public static SinkhornFit Solve(
        Cloud source, Cloud target, SinkhornSettings settings, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)source.Count * target.Count, MaxPairs, nameof(target));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(settings.Epsilon, nameof(settings));
        var kernel = new GibbsKernel(source, target, cancellation);

        // Half of the iterations, at least, are kept for the ε that was asked for.
        var (iterations, warmUp) = (0, settings.MaxIterations / 2);
        var epsilon = Cloud.MeanCost(source, target) / (Cooling * Cooling);
        for (; epsilon > 2 * settings.Epsilon && iterations < warmUp; epsilon /= Cooling)
        {
            var most = (int)Math.Min(StageIterations, warmUp - iterations);
            iterations += Balance(kernel, new SinkhornSettings(epsilon, StageTolerance, most)).Iterations;
        }

        var (last, error) = Balance(kernel, settings with { MaxIterations = settings.MaxIterations - iterations });
        var (cost, images) = kernel.Summarize();
        return new SinkhornFit(kernel.Potentials(), images, cost, iterations + last, error, error < settings.Tolerance);
    }

    private static (int Iterations, double Error) Balance(GibbsKernel kernel, SinkhornSettings settings)
    {
        kernel.Rebuild(settings.Epsilon);
        var (iterations, error) = (1, kernel.MatchSources());
        for (; error >= settings.Tolerance && iterations < settings.MaxIterations; iterations++)
        {
            kernel.MatchTargets();
            error = kernel.MatchSources();
        }

        return (iterations, error);
    }
}

/// <param name="Epsilon">The weight of the entropy, in the unit of the costs.</param>
/// <param name="Tolerance">The marginal error at which to stop. Floats reach about 10⁻⁶.</param>
internal sealed record SinkhornSettings(double Epsilon, double Tolerance, int MaxIterations);

/// <param name="Potentials">The g_j: source i sends to target j in proportion to b_j exp((g_j − c_ij) / ε).</param>
/// <param name="Images">For each source, the mean of the targets that it sends to.</param>
/// <param name="Cost">Σ w_ij c_ij, without the entropy.</param>
/// <param name="MarginalError">The share of the mass that reaches the wrong target.</param>
internal sealed record SinkhornFit(
    double[] Potentials, Points Images, double Cost, int Iterations, double MarginalError, bool Converged);
