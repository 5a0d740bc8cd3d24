namespace TexCluster.Imaging.Pixels;

/// <summary>
/// The sRGB transfer curve (IEC 61966-2-1), continued past 0 and 1. Its roots are taken by arithmetic alone, because
/// the last bit of <see cref="Math.Pow"/> differs from one system to another.
/// </summary>
internal static class Srgb
{
    private const double Slope = 12.92, Offset = 0.055, CodedKnee = 0.04045, LinearKnee = CodedKnee / Slope;

    /// <summary>The bits of 1.0.</summary>
    private const long One = 0x3FF0_0000_0000_0000;

    public static float ToLinear(float coded)
    {
        if (!(coded > CodedKnee))
        {
            return (float)(coded / Slope);
        }

        // u^2.4 = u² · (u²)^(1/5)
        var shifted = (coded + Offset) / (1 + Offset);
        return (float)(shifted * shifted * Root(shifted * shifted, 5));
    }

    /// <summary>x^(1/2.4) = (x · x^(1/4))^(1/3).</summary>
    public static float FromLinear(float linear) => linear > LinearKnee
        ? (float)(((1 + Offset) * Root(linear * Math.Sqrt(Math.Sqrt(linear)), 3)) - Offset)
        : (float)(linear * Slope);

    /// <summary>Dividing the exponent is right within 7%, and each of Halley's steps cubes the error.</summary>
    private static double Root(double value, int degree)
    {
        var root = BitConverter.Int64BitsToDouble(One + ((BitConverter.DoubleToInt64Bits(value) - One) / degree));
        for (var step = 0; step < 2; step++)
        {
            var power = root * root * root * (degree == 5 ? root * root : 1);
            root *= (((degree - 1) * power) + ((degree + 1) * value))
                / (((degree + 1) * power) + ((degree - 1) * value));
        }

        return root;
    }
}
