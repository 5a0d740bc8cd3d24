using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.WebP;

/// <summary>The alpha chunk of a lossy picture (RFC 9649, section 2.7.1.2): a byte of methods, then the data.</summary>
/// <remarks>ImageSharp 2.1 fails on some that are sound, such as any of less than nine bytes.</remarks>
internal static class WebPAlpha
{
    private const int Plain = 0, Lossless = 1;
    private const int Horizontal = 1, Vertical = 2, Gradient = 3;
    private const int Green = 1;

    /// <param name="decode">Decodes the chunk of a lossless picture.</param>
    public static Image Read(byte[] chunk, Size size, Func<byte[], Image> decode)
    {
        var alpha = new Image(size, new PixelFormat(1, SampleType.UInt8));
        switch (chunk.Length > 0 ? chunk[0] & 3 : -1)
        {
            case Plain when chunk.Length > size.Area:
                for (var y = 0; y < size.Height; y++)
                {
                    chunk.AsSpan(1 + (y * size.Width), size.Width).CopyTo(alpha.Row(y));
                }

                break;
            case Lossless:
                // The data is a lossless picture without its header, which is five whole bytes.
                var sides = BitConverter.GetBytes((size.Width - 1) | ((size.Height - 1) << 14));
                Channels.Copy(decode([0x2F, .. sides, .. chunk.AsSpan(1)]), Green, alpha, 0, 1);
                break;
            default:
                throw new InvalidDataException("its alpha is malformed");
        }

        if (((chunk[0] >> 2) & 3) is > 0 and var filter)
        {
            Unfilter(alpha, filter);
        }

        return alpha;
    }

    /// <summary>Whatever the filter, the top row is predicted from the left, and the first column from above.</summary>
    private static void Unfilter(Image alpha, int filter)
    {
        for (var y = 0; y < alpha.Height; y++)
        {
            var row = alpha.Row(y);
            var above = alpha.Row(Math.Max(0, y - 1));
            for (var x = y == 0 ? 1 : 0; x < row.Length; x++)
            {
                row[x] += (y == 0 ? Horizontal : x == 0 ? Vertical : filter) switch
                {
                    Gradient => (byte)Math.Clamp(row[x - 1] + above[x] - above[x - 1], 0, byte.MaxValue),
                    Vertical => above[x],
                    _ => row[x - 1],
                };
            }
        }
    }
}
