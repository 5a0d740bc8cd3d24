namespace TexCluster.Client.Batch.Sheet;

/// <summary>What the forms of a sheet must say alike.</summary>
internal static class Verdict
{
    /// <summary>Sampled scores hold no more. Three would also read as thousands where the comma is decimal.</summary>
    private const int Decimals = 2;

    public static string Status(SheetEntry entry, string[] flaws) =>
        entry.Error is not null ? "failed" : flaws.Length > 0 ? "doubtful" : "ok";

    public static double? Rounded(double? score) =>
        score is { } value && double.IsFinite(value) ? Math.Round(value, Decimals) : null;
}
