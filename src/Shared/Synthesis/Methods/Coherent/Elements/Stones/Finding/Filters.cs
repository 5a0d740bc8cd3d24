using System.Runtime.Intrinsics;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Stones.Finding;

/// <summary>
/// Filters on square windows, each made of passes that join three pixels. They leave their input alone.
/// </summary>
internal static class Filters
{
    private const int Lanes = 4;

    private enum Join
    {
        Most,
        Least,
        Mean,
    }

    public static Raster Mean(Raster raster, int radius) => Apply(raster, radius, Join.Mean);

    public static Raster Open(Raster raster, int radius) => Apply(raster, radius, Join.Least, Join.Most);

    /// <summary>The depth of grooves of any direction, up to twice the radius wide: the black top-hat.</summary>
    public static Raster Grooves(Raster raster, int radius)
    {
        var closed = Apply(raster, radius, Join.Most, Join.Least);
        Add(closed, raster, -1);
        return closed;
    }

    public static Raster Scaled(Raster raster, float factor)
    {
        var scaled = raster.Blank();
        Add(scaled, raster, factor);
        return scaled;
    }

    public static void Add(Raster sum, Raster other, float weight)
    {
        var (to, from) = (sum.Values, other.Values);
        for (var i = 0; i < to.Length; i++)
        {
            to[i] += weight * from[i];
        }
    }

    /// <summary>The value that this share of the pixels is under, from a few thousand of them.</summary>
    public static float Quantile(Raster raster, double share)
    {
        const int Samples = 2048;
        const long Stride = 104_729;
        var (values, keys) = (raster.Values, new int[Samples]);
        for (var i = 0; i < Samples; i++)
        {
            keys[i] = Ordered(BitConverter.SingleToInt32Bits(values[i * Stride % values.Length]));
        }

        // The runtime has a sort of integers ready, and would have to compile one of floats.
        Array.Sort(keys);
        return BitConverter.Int32BitsToSingle(Ordered(keys[(int)(share * (Samples - 1))]));

        static int Ordered(int bits) => bits < 0 ? bits ^ int.MaxValue : bits;
    }

    private static Raster Apply(Raster raster, int radius, params ReadOnlySpan<Join> joins)
    {
        var (result, spare, line) = (raster.Blank(), raster.Blank(), new float[raster.Width + (2 * radius)]);
        foreach (var join in joins)
        {
            for (int reach = 0, spacing; reach < radius; reach += spacing, raster = result)
            {
                spacing = Math.Min((2 * reach) + 1, radius - reach);
                for (var y = 0; y < raster.Height; y++)
                {
                    Three(raster.Row(y - spacing), raster.Row(y), raster.Row(y + spacing), join, spare.Row(y));
                }

                for (var y = 0; y < raster.Height; y++)
                {
                    spare.Row(y).CopyTo(line.AsSpan(spacing));
                    for (var x = 0; x < spacing; x++)
                    {
                        line[x] = spare[x - spacing, y];
                        line[spacing + raster.Width + x] = spare[raster.Width + x, y];
                    }

                    Three(line, line.AsSpan(spacing), line.AsSpan(2 * spacing), join, result.Row(y));
                }
            }
        }

        return result;
    }

    /// <summary>The last vector overlaps the one before, so a row must be at least one long.</summary>
    private static void Three(Span<float> first, Span<float> second, Span<float> third, Join join, Span<float> target)
    {
        for (var next = 0; next < target.Length; next += Lanes)
        {
            var x = Math.Min(next, target.Length - Lanes);
            var (a, b) = (Vector128.LoadUnsafe(ref first[x]), Vector128.LoadUnsafe(ref second[x]));
            var c = Vector128.LoadUnsafe(ref third[x]);
            (join == Join.Most ? PortableLanes.Max(PortableLanes.Max(a, b), c)
                : join == Join.Least ? PortableLanes.Min(PortableLanes.Min(a, b), c)
                : (a + b + c) * (1f / 3)).StoreUnsafe(ref target[x]);
        }
    }
}
