namespace TexCluster.Imaging;

/// <summary>Compares what a step is about to allocate with what the process may have.</summary>
internal static class MemoryRoom
{
    private const long Megabyte = 1 << 20;

    /// <returns>Null if it fits, and otherwise words for the middle of a refusal.</returns>
    public static string? Shortfall(double bytes)
    {
        var (needed, available) = (bytes / Megabyte, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Megabyte);
        return needed > available ? $"needs about {Math.Ceiling(needed):0} MB, and there are {available} MB" : null;
    }
}
