using TexCluster.Transport.Numerics;
using TexCluster.Transport.Semidiscrete.Hierarchy;

namespace TexCluster.Transport.Semidiscrete.Correction;

/// <summary>How well a map gives each target its share of some points.</summary>
/// <param name="Error">The part of the mass that is on the wrong target: ½ Σ |μ_j − ν_j|.</param>
/// <param name="FarError">The same with each target weighted by its squared distance, as the cost weights it.</param>
/// <param name="Noise">The <paramref name="Error"/> that a perfect map would show on so many random points.</param>
/// <param name="Starved">The targets that are due a point or more, and get under half of their due.</param>
internal sealed record Marginals(double Error, double FarError, double Noise, int[] Starved, bool Converged)
{
    /// <summary>The most error of a map that has converged.</summary>
    public const double Tolerance = 0.02;

    /// <summary>Of random points, chance can starve a target that is due fewer.</summary>
    private const int LeastRandomDue = 100;

    /// <summary>Random points may show so much more error. Beyond that they are too few to tell.</summary>
    private const double MostNoise = 0.05;

    public double Worst => Math.Max(Error, FarError);

    /// <param name="found">Each point's target.</param>
    /// <param name="masses">Of the targets, with equal ones merged.</param>
    /// <param name="isRandom">Whether the points were drawn from the source, and are not all of it.</param>
    public static Marginals Of(int[] found, Points targets, double[] masses, bool isRandom)
    {
        var counts = new int[masses.Length];
        Array.ForEach(found, target => counts[target]++);
        var (mean, variance) = Dispersion.Of(targets, masses);
        var (error, far, noise) = (0.0, 0.0, 0.0);
        for (var j = 0; j < masses.Length; j++)
        {
            var miss = Math.Abs(masses[j] - ((double)counts[j] / found.Length)) / 2;
            error += miss;
            far += variance > 0 ? miss * Rows.SquaredDistance(targets[j], mean) / variance : 0;
            noise += NoiseOf(masses[j], found.Length);
        }

        // A due of one point may have been rounded to just under 1.
        var (least, allowed) = isRandom ? (LeastRandomDue, Tolerance + Math.Min(noise, MostNoise)) : (0.999, Tolerance);
        int[] starved =
        [
            .. Enumerable.Range(0, masses.Length)
                .Where(j => masses[j] * found.Length >= least && counts[j] < 0.499 * masses[j] * found.Length),
        ];
        return new Marginals(error, far, Math.Min(1, noise), starved, starved is [] && Math.Max(error, far) <= allowed);
    }

    /// <summary>Of a nearly normal count, the mean shortfall is its standard deviation over √(2π).</summary>
    public static double NoiseOf(double mass, long samples) =>
        Math.Sqrt(Math.Max(0, mass * (1 - mass)) / (2 * Math.PI * samples));
}
