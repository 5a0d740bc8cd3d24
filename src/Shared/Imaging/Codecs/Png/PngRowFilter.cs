using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Png;

/// <summary>Filters the rows of a strip in order, each with the filter that leaves the smallest residuals.</summary>
internal sealed class PngRowFilter : IDisposable
{
    /// <summary>Zeros before each row, which stand for the pixel to the left of the first.</summary>
    private const int Margin = 8;

    private const int Filters = 4;

    private readonly Image image;
    private readonly int pitch;

    /// <summary>Two rows in the file's byte order, then the residuals of each filter. All fill whole vectors.</summary>
    private readonly byte[] lines;

    public PngRowFilter(Image image)
    {
        this.image = image;
        pitch = Margin + (((image.RowBytes / Vector<byte>.Count) + 1) * Vector<byte>.Count);
        lines = ArrayPool<byte>.Shared.Rent((2 + Filters) * pitch);
        lines.AsSpan(0, 2 * pitch).Clear();
    }

    /// <summary>Writes the filter's number, then the residuals. Rows must come in order.</summary>
    public void Filter(int y, Span<byte> filtered)
    {
        var row = Line(y & 1);
        Load(y, row[Margin..]);
        Subtract(row, Line(~y & 1), image.Format.BytesPerPixel, lines.AsSpan(2 * pitch, Filters * pitch));

        // The row above a granule may be in another strip.
        var filter = y % IStripCodec.RowGranule == 0 ? PngFilter.Sub : Cheapest();
        filtered[0] = (byte)filter;
        Residuals(filter)[..image.RowBytes].CopyTo(filtered[1..]);
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(lines);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(ReadOnlySpan<byte> row, ReadOnlySpan<byte> above, int step, Span<byte> residuals)
    {
        for (var i = Margin; i < row.Length; i += Vector<byte>.Count)
        {
            var value = new Vector<byte>(row[i..]);
            var left = new Vector<byte>(row[(i - step)..]);
            var up = new Vector<byte>(above[i..]);
            var corner = new Vector<byte>(above[(i - step)..]);
            (value - left).CopyTo(residuals[i..]);
            (value - up).CopyTo(residuals[(row.Length + i)..]);
            (value - PngPredictor.Average(left, up)).CopyTo(residuals[((2 * row.Length) + i)..]);
            (value - PngPredictor.Paeth(left, up, corner)).CopyTo(residuals[((3 * row.Length) + i)..]);
        }
    }

    /// <summary>The sum of magnitudes, as signed bytes. It is exact, and so the same at any vector width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint Cost(ReadOnlySpan<byte> residuals)
    {
        var evenBytes = new Vector<uint>(0x00FF00FF);
        var sums = Vector<uint>.Zero;
        foreach (var residual in MemoryMarshal.Cast<byte, Vector<byte>>(residuals))
        {
            var magnitudes = Vector.AsVectorUInt32(Vector.Min(residual, Vector<byte>.Zero - residual));
            var pairs = (magnitudes & evenBytes) + ((magnitudes >>> 8) & evenBytes);
            sums += (pairs & new Vector<uint>(0xFFFF)) + (pairs >>> 16);
        }

        return Vector.Sum(sums);
    }

    private void Load(int y, Span<byte> row)
    {
        if (image.Format.SampleType == SampleType.UInt16 && BitConverter.IsLittleEndian)
        {
            BinaryPrimitives.ReverseEndianness(image.Row<ushort>(y), MemoryMarshal.Cast<byte, ushort>(row));
        }
        else
        {
            image.Row(y).CopyTo(row);
        }
    }

    private PngFilter Cheapest()
    {
        var best = PngFilter.Sub;
        var least = uint.MaxValue;
        for (var filter = PngFilter.Sub; filter <= PngFilter.Paeth; filter++)
        {
            var residuals = Residuals(filter);
            residuals[image.RowBytes..].Clear();
            var cost = Cost(residuals);
            if (cost < least)
            {
                (best, least) = (filter, cost);
            }
        }

        return best;
    }

    private Span<byte> Residuals(PngFilter filter) => Line(2 + (filter - PngFilter.Sub))[Margin..];

    private Span<byte> Line(int index) => lines.AsSpan(index * pitch, pitch);
}
