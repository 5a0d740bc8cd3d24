using System.Diagnostics;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Transport.Mixtures;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Bench.Measuring;

/// <summary>A semi-discrete fit in this process, clustering included.</summary>
internal sealed record TimedFit(SemidiscreteFit Fit, double Seconds)
{
    public static TimedFit Of(Mixture source, Points targets, AsgdSettings settings, int threads, ulong seed = 0)
    {
        using var executor = new LocalExecutor(threads, new Progress<StageProgress>(), default);
        var clock = Stopwatch.StartNew();
        var fit = SemidiscreteFitting.FitAsync(source, targets, settings, Rng.FromSeed(seed), executor).Result;
        return new TimedFit(fit, clock.Elapsed.TotalSeconds);
    }
}
