using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Codecs.Jpeg;
using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Spectra;
using Row = System.Runtime.Intrinsics.Vector256<float>;

namespace TexCluster.Imaging.Codecs.Exr.Dwa;

/// <summary>Turns the cosine coefficients of 8x8 squares, which are halves, back into samples.</summary>
/// <remarks>
/// A vector is one row of a square on every processor, and nothing is fused or summed across lanes, so the result is
/// the same with any instruction set.
/// </remarks>
internal sealed class DwaSquares
{
    public const int Area = Side * Side;

    private const int Side = 8;

    /// <summary>From here on an AC code is a run of zeros, as long as its low byte says. 0 ends the square.</summary>
    private const int FirstRun = 0xFF00;

    /// <summary>For each frequency, its cosine at each position.</summary>
    private readonly float[] cosines =
        [.. Enumerable.Range(0, Area).Select(at => CosineBasis.At(at / Side, at % Side, Side))];

    private readonly float[] samples = new float[DwaRule.Primaries * Area];

    public static int CountIn(Size size) => ((size.Width + Side - 1) / Side) * ((size.Height + Side - 1) / Side);

    /// <summary>Takes what a group of channels needs from the front of the coefficients.</summary>
    /// <param name="dc">All of one channel's, then all of the next's.</param>
    /// <param name="ac">Square by square, and within a square channel by channel.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(
        ExrChannel[] group, Size size, ref ReadOnlySpan<ushort> dc, ref ReadOnlySpan<ushort> ac, Span<byte> lines)
    {
        var (count, across) = (CountIn(size), (size.Width + Side - 1) / Side);
        var isColour = group.Length == DwaRule.Primaries;
        for (var square = 0; square < count; square++)
        {
            for (var i = 0; i < group.Length; i++)
            {
                ac = ac[Invert(dc[(i * count) + square], ac, samples.AsSpan(i * Area, Area))..];
            }

            if (isColour)
            {
                ToRgb(MemoryMarshal.Cast<float, Row>(samples.AsSpan()));
            }

            var (left, top) = (square % across * Side, square / across * Side);
            for (var i = 0; i < group.Length; i++)
            {
                var isCurved = isColour || !group[i].IsPerceptual;
                for (var y = top; y < Math.Min(top + Side, size.Height); y++)
                {
                    var row = samples.AsSpan((i * Area) + ((y - top) * Side), Math.Min(Side, size.Width - left));
                    Store(row, isCurved, group[i].Type, group[i].LineOf(lines, size, y)[(left * group[i].Bytes)..]);
                }
            }
        }

        dc = dc[(group.Length * count)..];
    }

    /// <summary>From Y, Cb and Cr, by the format's own rounding of the weights of ITU-R BT.709.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ToRgb(Span<Row> rows)
    {
        for (var y = 0; y < Side; y++)
        {
            var (luma, blue, red) = (rows[y], rows[Side + y], rows[(2 * Side) + y]);
            rows[y] = luma + (red * 1.5747f);
            rows[Side + y] = luma - (blue * 0.1873f) - (red * 0.4682f);
            rows[(2 * Side) + y] = luma + (blue * 1.8556f);
        }
    }

    /// <summary>A float channel too holds only halves. The sign of a NaN would depend on the processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Store(ReadOnlySpan<float> row, bool isCurved, ExrSampleType type, Span<byte> line)
    {
        var halves = MemoryMarshal.Cast<byte, Half>(line);
        var floats = MemoryMarshal.Cast<byte, float>(line);
        for (var x = 0; x < row.Length; x++)
        {
            var sample = isCurved ? DwaCurve.ToLinear((Half)row[x]) : float.IsNaN(row[x]) ? Half.NaN : (Half)row[x];
            if (type == ExrSampleType.Half)
            {
                halves[x] = sample;
            }
            else
            {
                floats[x] = (float)sample;
            }
        }
    }

    /// <summary>Adds each coefficient's cosine along its row, and then transforms the columns.</summary>
    /// <returns>The count of AC codes that the square takes.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Invert(ushort dc, ReadOnlySpan<ushort> ac, Span<float> square)
    {
        var basis = MemoryMarshal.Cast<float, Row>(cosines.AsSpan());
        Span<Row> rows = stackalloc Row[Side];
        rows[0] = basis[0] * (float)BitConverter.UInt16BitsToHalf(dc);
        var taken = 0;
        for (var next = 1; next < Area;)
        {
            var code = taken < ac.Length ? ac[taken++] : throw ExrDecompressor.Damaged();
            if (code >= FirstRun)
            {
                next += code == FirstRun ? Area : code - FirstRun;
                continue;
            }

            var place = JpegTables.Zigzag[next++];
            rows[place / Side] += basis[place % Side] * (float)BitConverter.UInt16BitsToHalf(code);
        }

        // Even frequencies are symmetric about the square's middle, and odd ones antisymmetric.
        var result = MemoryMarshal.Cast<float, Row>(square);
        for (var y = 0; y < Side / 2; y++)
        {
            var (even, odd) = (Row.Zero, Row.Zero);
            for (var v = 0; v < Side; v += 2)
            {
                even += rows[v] * cosines[(v * Side) + y];
                odd += rows[v + 1] * cosines[((v + 1) * Side) + y];
            }

            (result[y], result[Side - 1 - y]) = (even + odd, even - odd);
        }

        return taken;
    }
}
