namespace TexCluster.Synthesis.Methods.Coherent.Elements.Laying;

/// <summary>Counting on a canvas that wraps.</summary>
internal static class Laps
{
    /// <summary>The count, of at least 1, that differs from a number by the least ratio.</summary>
    public static int Nearest(double number)
    {
        var below = (int)number;
        return number * number >= below * (below + 1.0) ? below + 1 : below;
    }

    /// <summary>Division that rounds down, so that the rest is never negative.</summary>
    public static (long Lap, long Index) Split(long number, long count)
    {
        var (lap, rest) = Math.DivRem(number, count);
        return rest < 0 ? (lap - 1, rest + count) : (lap, rest);
    }
}
