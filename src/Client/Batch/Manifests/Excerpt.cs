using TexCluster.Client.Reporting;

namespace TexCluster.Client.Batch.Manifests;

/// <summary>As much of a user's text as fits in a message.</summary>
internal static class Excerpt
{
    private const int Longest = 100;

    public static string Of(string text) => Visible.Of(text.Length > Longest ? $"{text[..Longest]}..." : text);
}
