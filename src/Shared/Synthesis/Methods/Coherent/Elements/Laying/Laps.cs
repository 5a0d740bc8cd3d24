namespace TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

/// <summary>Counting on a canvas that wraps.</summary>
internal static class Laps
{
    /// <summary>Division that rounds down, so that the rest is never negative.</summary>
    public static (long Lap, long Index) Split(long number, long count)
    {
        var (lap, rest) = Math.DivRem(number, count);
        return rest < 0 ? (lap - 1, rest + count) : (lap, rest);
    }
}
