using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Solvers.Clouds;

/// <summary>The signs that a solver's result is not to be trusted, as sentences.</summary>
internal static class CloudWarnings
{
    /// <summary>Floats have seven digits, so at this range a gap between neighbours keeps about one.</summary>
    private const double MaxRange = 1e6;

    /// <summary>Means of targets are a little less spread than the targets, but not by this factor.</summary>
    private const double MaxSpreadRatio = 4.0 / 3;

    public static IEnumerable<string> Unless(bool converged, string what, string remedy) =>
        converged ? [] : [$"{what} did not converge. {remedy}"];

    /// <summary>For a solver that holds points as floats.</summary>
    public static IEnumerable<string> OfRange(this CloudProblem problem) => problem.Clouds
        .Select((cloud, j) => (Name: problem.Names[j], new CloudSample(cloud, j == 1 ? problem.TargetWeights : null)))
        .Where(cloud => cloud.Item2.Range() > MaxRange)
        .Select(cloud =>
            $"{cloud.Name} spans over a million times the gap between neighbouring points, so the solver may not tell "
            + "those apart. Remove far outliers, or solve far groups one by one.")
        .Distinct();

    /// <summary>For a solver that blurs or fits the target, and so may converge to something unlike it.</summary>
    public static IEnumerable<string> OfSpread(this CloudProblem problem, PrecisePoints moved, string remedy)
    {
        var wanted = ColumnSpread.Of(problem.Target, problem.TargetWeights).Deviations;
        var got = ColumnSpread.Of(moved).Deviations;
        return Enumerable.Range(0, got.Length)
            .Where(k => wanted[k] > 0 && !(Math.Max(got[k] / wanted[k], wanted[k] / got[k]) <= MaxSpreadRatio))
            .Take(1)
            .Select(k => FormattableString.Invariant(
                $"column {k} of the result has a deviation of {got[k]:g3}, and that of {problem.Names[1]} has ")
                + FormattableString.Invariant($"{wanted[k]:g3}. {remedy}"));
    }
}
