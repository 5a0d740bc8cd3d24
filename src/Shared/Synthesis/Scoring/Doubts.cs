namespace TexCluster.Synthesis.Scoring;

/// <summary>Reasons to look twice at a result.</summary>
internal static class Doubts
{
    public static string[] Of(IReadOnlyList<Fact> scores) =>
        scores.Any(score => score is { Name: "seam", Number: > 2 }) ? ["seam"] : [];
}
