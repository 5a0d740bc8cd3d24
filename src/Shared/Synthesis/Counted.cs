namespace TexCluster.Synthesis;

/// <summary>A number and its noun, for reports.</summary>
internal static class Counted
{
    /// <param name="noun">In the singular, and one whose plural adds an s.</param>
    public static string Of(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
