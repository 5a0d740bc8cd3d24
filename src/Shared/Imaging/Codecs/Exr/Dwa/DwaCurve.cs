using System.Runtime.CompilerServices;

namespace TexCluster.Imaging.Codecs.Exr.Dwa;

/// <summary>
/// DWA transforms samples on a perceptual scale: gamma 2.2 up to 1, and beyond it the logarithm of the same slope.
/// </summary>
internal static class DwaCurve
{
    /// <summary>The second is e to the power of the first. OpenEXR has both as floats.</summary>
    private const float Gamma = 2.2f, Growth = 9.025013f;

    /// <summary>From here on the result is too large for a half.</summary>
    private const double Overflow = 7;

    private static readonly Half[] Linear =
        [.. Enumerable.Range(0, 1 << 16).Select(bits => Compute(BitConverter.UInt16BitsToHalf((ushort)bits)))];

    /// <summary>What is not finite becomes 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Half ToLinear(Half coded) => Linear[BitConverter.HalfToUInt16Bits(coded)];

    private static Half Compute(Half coded)
    {
        if (!Half.IsFinite(coded))
        {
            return Half.Zero;
        }

        var size = Math.Abs((double)coded);
        var linear = (float)(size <= 1 ? Power(size, Gamma) : Power(Growth, Math.Min(size, Overflow) - 1));
        return (Half)(coded < Half.Zero ? -linear : linear);
    }

    /// <summary>A square root for each bit of the exponent's fraction, since roots are alike on every system.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Power(double value, double exponent)
    {
        var power = 1.0;
        for (; exponent >= 1; exponent--)
        {
            power *= value;
        }

        while (exponent > 0)
        {
            (value, exponent) = (Math.Sqrt(value), 2 * exponent);
            if (exponent >= 1)
            {
                (power, exponent) = (power * value, exponent - 1);
            }
        }

        return power;
    }
}
