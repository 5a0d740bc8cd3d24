using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Transport.Numerics;
using static TexCluster.Synthesis.Editing.Recolouring.ColourTable;

namespace TexCluster.Synthesis.Editing.Recolouring;

/// <summary>
/// Fits a smooth table to the moves of sampled colours: an affine map, and then local means of what is left, over ever
/// smaller neighbourhoods. Colours that the sample missed follow the wider ones.
/// </summary>
internal static class TableFit
{
    /// <summary>Along an axis where the colours vary by less than about 4 levels of 255, the slope stays 1.</summary>
    private const double Ridge = 16.0 / (255 * 255);

    /// <summary>A neighbourhood with this many samples follows half of what they ask.</summary>
    private const float Doubt = 4;

    /// <summary>Standard deviations, in cells of 8 levels. The last bounds how sharply the map can bend.</summary>
    private static ReadOnlySpan<float> Widths => [8, 5, 3, 3, 2, 2, 1.5f, 1.5f];

    public static ColourTable Of(Points colours, Points moved)
    {
        var (from, to) = (Vectors(colours), Vectors(moved));
        var table = Affine(from, to);
        foreach (var width in Widths)
        {
            Refine(table, from, to, width);
        }

        return table;
    }

    /// <summary>Makes each of the table's colours the grey of its mean.</summary>
    public static void Desaturate(ColourTable table)
    {
        foreach (ref var node in table.Nodes)
        {
            node = new Vector4(new Vector3((node.X + node.Y + node.Z) / 3), 0);
        }
    }

    public static Points Apply(ColourTable table, Points colours)
    {
        var mapped = Points.Allocate(colours.Count, 3);
        foreach (var (i, colour) in Vectors(colours).Index())
        {
            Vector3.Clamp(table.Map(colour).AsVector3(), Vector3.Zero, Vector3.One).CopyTo(mapped[i]);
        }

        return mapped;
    }

    private static Vector4[] Vectors(Points colours) =>
        [.. Enumerable.Range(0, colours.Count).Select(i => new Vector4(new Vector3(colours[i]), 0))];

    /// <summary>Ridge regression of the moves on the colours, one principal axis at a time.</summary>
    private static ColourTable Affine(Vector4[] from, Vector4[] to)
    {
        var mean = Mean(from.Length, i => from[i]);
        var shift = Mean(from.Length, i => to[i] - from[i]);
        var covariance = Enumerable.Range(0, 3)
            .Select(row => Mean(from.Length, i => (from[i] - mean) * (from[i] - mean)[row]))
            .SelectMany(row => new double[] { row.X, row.Y, row.Z });
        var spectrum = SymmetricEigen.Decompose([.. covariance]);

        var table = new ColourTable(new float[4 * NodeCount]);
        var nodes = table.Nodes;
        for (var node = 0; node < NodeCount; node++)
        {
            nodes[node] = ColourOf(node) + shift;
        }

        for (var k = 0; k < 3; k++)
        {
            var axis = new Vector3(Rows.ToSingle(spectrum.Vector(k)));
            var slope = Mean(from.Length, i => (to[i] - from[i] - shift) * Along(from[i] - mean, axis))
                / (float)(spectrum.Values[k] + Ridge);
            for (var node = 0; node < NodeCount; node++)
            {
                nodes[node] += slope * Along(ColourOf(node) - mean, axis);
            }
        }

        return table;
    }

    private static float Along(Vector4 colour, Vector3 axis) =>
        (colour.X * axis.X) + (colour.Y * axis.Y) + (colour.Z * axis.Z);

    private static Vector4 Mean(int count, Func<int, Vector4> term)
    {
        var (red, green, blue) = (0.0, 0.0, 0.0);
        for (var i = 0; i < count; i++)
        {
            var value = term(i);
            (red, green, blue) = (red + value.X, green + value.Y, blue + value.Z);
        }

        return new Vector4((float)red, (float)green, (float)blue, 0) / count;
    }

    /// <summary>Normalized convolution: the fourth lane counts the samples whose errors the others sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Refine(ColourTable table, Vector4[] from, Vector4[] to, float width)
    {
        var sums = new Vector4[NodeCount];
        for (var i = 0; i < from.Length; i++)
        {
            Spread(to[i] - table.Map(from[i]) + Vector4.UnitW, from[i], sums);
        }

        var bell = new float[(int)(3 * width) + 1];
        for (var distance = 0; distance < bell.Length; distance++)
        {
            bell[distance] = (float)PortableMath.Exp(-0.5 * distance * distance / (width * width));
        }

        sums = Blur(Blur(Blur(sums, bell, 1), bell, Side), bell, Side * Side);
        var nodes = table.Nodes;
        for (var node = 0; node < NodeCount; node++)
        {
            nodes[node] += sums[node] with { W = 0 } / (sums[node].W + Doubt);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Spread(Vector4 value, Vector4 colour, Vector4[] sums)
    {
        var first = Locate(colour, out var at);
        for (var corner = 0; corner < 8; corner++)
        {
            var (red, green, blue) = (corner & 1, (corner >> 1) & 1, corner >> 2);
            var share = Vector4.Abs(new Vector4(1 - red, 1 - green, 1 - blue, 0) - at);
            sums[first + red + (Side * (green + (Side * blue)))] += value * (share.X * share.Y * share.Z);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector4[] Blur(Vector4[] nodes, float[] bell, int stride)
    {
        var blurred = new Vector4[NodeCount];
        for (var node = 0; node < NodeCount; node++)
        {
            var (place, sum) = (node / stride % Side, Vector4.Zero);
            var end = Math.Min(bell.Length, Side - place);
            for (var offset = Math.Max(1 - bell.Length, -place); offset < end; offset++)
            {
                sum += nodes[node + (offset * stride)] * bell[Math.Abs(offset)];
            }

            blurred[node] = sum;
        }

        return blurred;
    }
}
