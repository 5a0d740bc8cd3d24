namespace TexCluster.Transport.Numerics;

/// <summary>A power of two as the unit of some clouds. It changes no digit, and keeps squares within floats.</summary>
internal readonly record struct BinaryScale(int Exponent)
{
    /// <summary>Values within 2^±16 have squares that floats hold with room to spare.</summary>
    private const int SafeExponent = 16;

    /// <summary>The unit in which the largest value is between 1 and 2.</summary>
    public static BinaryScale Of(IEnumerable<Points> clouds)
    {
        var largest = clouds.Max(cloud => Math.Max(cloud.Values.Max(), -cloud.Values.Min()));
        return new BinaryScale(largest > 0 ? Math.ILogB(largest) : 0);
    }

    /// <summary>The same, but 1 where that is safe, which spares a copy.</summary>
    public static BinaryScale WhereNeeded(IEnumerable<Points> clouds) =>
        Of(clouds) is { Exponent: < -SafeExponent or > SafeExponent } scale ? scale : default;

    /// <summary>The cloud in this unit. In the unit 1, that is the cloud itself.</summary>
    public Points Apply(Points cloud) => Multiply(cloud, -Exponent);

    public Points Restore(Points cloud) => Multiply(cloud, Exponent);

    public double Restore(double length) => Math.ScaleB(length, Exponent);

    private static Points Multiply(Points cloud, int exponent)
    {
        var factor = Math.ScaleB(1, exponent);
        return exponent == 0 ? cloud : cloud with
        {
            Values = Array.ConvertAll(cloud.Values, x => (float)Math.Clamp(x * factor, float.MinValue, float.MaxValue)),
        };
    }
}
