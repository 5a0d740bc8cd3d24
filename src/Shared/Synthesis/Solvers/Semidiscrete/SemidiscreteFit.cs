using TexCluster.Transport.Semidiscrete;

namespace TexCluster.Synthesis.Solvers.Semidiscrete;

/// <param name="History">How far it had converged in each round.</param>
internal sealed record SemidiscreteFit(LaguerreTree Tree, Convergence[] History)
{
    public double MarginalError => History[^1].MarginalError;
}

/// <summary>How well the potentials after so many iterations did on the samples of the next round.</summary>
/// <param name="MarginalError">The part of the mass that is on the wrong target: ½ Σ |μ(cell j) − ν_j|.</param>
/// <param name="SamplingError">What a perfect map would show on so few samples.</param>
internal sealed record Convergence(long Iterations, double MarginalError, double SamplingError);
