namespace TexCluster.Imaging.Spectra;

/// <summary>Sines and cosines by arithmetic alone: those of the system's library differ in their last bit.</summary>
internal static class UnitCircle
{
    /// <summary>Enough for the last bit of a double, up to an eighth of a turn.</summary>
    private const int LastPower = 18;

    /// <summary>The point <paramref name="step"/> / <paramref name="steps"/> of a turn from (1, 0).</summary>
    public static (double Cos, double Sin) At(long step, long steps)
    {
        step = ((step % steps) + steps) % steps;
        var quarters = ((8 * step) + steps) / (2 * steps);
        var angle = Math.PI / 2 * ((4 * step) - (quarters * steps)) / steps;
        double cos = 1, sin = 1;
        for (var n = LastPower; n >= 2; n -= 2)
        {
            cos = 1 - (cos * angle * angle / (n * (n - 1)));
            sin = 1 - (sin * angle * angle / (n * (n + 1)));
        }

        sin *= angle;
        return (quarters % 4) switch
        {
            0 => (cos, sin),
            1 => (-sin, cos),
            2 => (-cos, -sin),
            _ => (sin, -cos),
        };
    }
}
