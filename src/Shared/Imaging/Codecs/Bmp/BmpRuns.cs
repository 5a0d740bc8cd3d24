using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Bmp;

/// <summary>Expands BMP's run-length codes, RLE4 and RLE8.</summary>
internal static class BmpRuns
{
    private const int EndOfRow = 0;
    private const int EndOfImage = 1;
    private const int Jump = 2;

    /// <summary>Palette indices, a byte each, in the file's order of rows. Skipped pixels have index 0.</summary>
    public static Image Read(Stream stream, Size size, int bits)
    {
        var indices = new Image(size, new PixelFormat(1, SampleType.UInt8));
        Span<byte> code = stackalloc byte[2];
        Span<byte> packed = stackalloc byte[byte.MaxValue + 1];
        var (x, y) = (0, 0);
        while (y < size.Height && (y < size.Height - 1 || x < size.Width))
        {
            stream.ReadExactly(code);
            switch (code)
            {
                case [0, EndOfImage]:
                    return indices;
                case [0, EndOfRow]:
                    (x, y) = (0, y + 1);
                    break;
                case [0, Jump]:
                    stream.ReadExactly(code);
                    (x, y) = (Math.Min(x + code[0], size.Width), y + code[1]);
                    break;
                case [0, var count]:
                    stream.ReadExactly(packed[..(((count * bits) + 15) / 16 * 2)]);
                    x += Place(packed, count, bits, indices.Row(y)[x..]);
                    break;
                default:
                    packed[..code[0]].Fill(code[1]);
                    x += Place(packed, code[0], bits, indices.Row(y)[x..]);
                    break;
            }
        }

        return indices;
    }

    /// <summary>Some writers code a row's padding too, so pixels past its end are passed over.</summary>
    private static int Place(ReadOnlySpan<byte> packed, int count, int bits, Span<byte> rest)
    {
        count = Math.Min(count, rest.Length);
        for (var i = 0; i < count; i++)
        {
            rest[i] = (byte)PackedBits.Read(packed, i, bits);
        }

        return count;
    }
}
