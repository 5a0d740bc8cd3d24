namespace TexCluster.Synthesis.Scoring;

/// <summary>Reasons to doubt a result, from its <see cref="QuickScores"/> and <see cref="BrokenFaces"/>.</summary>
internal static class Flaws
{
    /// <summary>Each limit lies between what sound results score and what visibly spoiled ones do.</summary>
    private static readonly Check[] Checks =
    [
        new("blurred", "sharpness", Ideal: 1, Limit: 0.7),
        new("noisy", "sharpness", Ideal: 1, Limit: 1.4),
        new("colours drift", "drift", Ideal: 0, Limit: 0.3),
        new("seam", "seam", Ideal: 1, Limit: 1.25),
        new("pattern bent", "order", Ideal: 1, Limit: 0.6),
        new("broken joints (try --elements IMAGE or --lattice 5x14)", BrokenFaces.Name, Ideal: 0, Limit: 0.15),
    ];

    public static string[] Of(IReadOnlyList<Fact> scores) =>
        [.. Checks.Where(check => check.Excess(scores) > 1).Select(check => check.Reason)];

    /// <summary>How far the worst score has gone towards its limit: 0 is ideal, and over 1 is doubtful.</summary>
    public static double Rank(IReadOnlyList<Fact> scores) => Math.Max(0, Checks.Max(check => check.Excess(scores)));

    private sealed record Check(string Reason, string Score, double Ideal, double Limit)
    {
        public double Excess(IReadOnlyList<Fact> scores) =>
            scores.FirstOrDefault(score => score.Name == Score)?.Number is { } value && double.IsFinite(value)
                ? (value - Ideal) / (Limit - Ideal)
                : 0;
    }
}
