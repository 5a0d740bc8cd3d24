namespace TexCluster.Transport.Numerics;

/// <summary>
/// <see cref="Math.Exp"/> and <see cref="Math.Log(double)"/> come from the system's C library, whose last bit differs
/// from one to another. These use only arithmetic, which does not, and are within a few units of the last place.
/// </summary>
internal static class PortableMath
{
    /// <summary>ln 2 in two parts, of which the first is short enough to multiply exactly.</summary>
    private const double Ln2High = 0.693147180369123816490, Ln2Low = 1.90821492927058770002e-10;

    private const double Ln2 = Ln2High + Ln2Low;

    public static double Exp(double x)
    {
        const int Terms = 13;
        if (!(Math.Abs(x) < 750))
        {
            return x < 0 ? 0 : x * double.PositiveInfinity;
        }

        var twos = Math.Round(x / Ln2);
        var rest = x - (twos * Ln2High) - (twos * Ln2Low);
        var series = 1.0;
        for (var n = Terms; n >= 1; n--)
        {
            series = 1 + (series * (rest / n));
        }

        return Math.ScaleB(series, (int)twos);
    }

    /// <summary>By ln m = 2 artanh((m − 1) / (m + 1)), for a mantissa m between √½ and √2.</summary>
    public static double Log(double x)
    {
        const int LastPower = 23;
        if (!(x > 0 && double.IsFinite(x)))
        {
            return x == 0 ? double.NegativeInfinity : x > 0 ? x : double.NaN;
        }

        var twos = Math.ILogB(x);
        twos += Math.ScaleB(x, -twos) > Math.Sqrt(2) ? 1 : 0;
        var mantissa = Math.ScaleB(x, -twos);
        var ratio = (mantissa - 1) / (mantissa + 1);
        var series = 0.0;
        for (var n = LastPower; n >= 1; n -= 2)
        {
            series = (1.0 / n) + (series * ratio * ratio);
        }

        return (twos * Ln2High) + ((2 * ratio * series) + (twos * Ln2Low));
    }
}
