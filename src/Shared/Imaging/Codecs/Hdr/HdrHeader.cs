using System.Globalization;
using System.Text;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Hdr;

/// <summary>The size of a Radiance picture, and the order in which its pixels are stored.</summary>
/// <param name="ByColumns">Whether each stored line is a column.</param>
internal sealed record HdrHeader(Size Size, bool ByColumns, bool RightToLeft, bool BottomToTop)
{
    /// <summary>Radiance adds each command that touched a picture to its header; this is room for thousands.</summary>
    private const int MaxBytes = 1 << 20;

    private const string FormatKey = "FORMAT=";

    public static HdrHeader Read(string name, Stream stream)
    {
        var room = MaxBytes;
        while (ReadLine(stream, ref room) is { Length: > 0 } line)
        {
            if (line.StartsWith(FormatKey, StringComparison.Ordinal))
            {
                CheckFormat(name, line[FormatKey.Length..].Trim());
            }
        }

        // The axis along a line is named last. Radiance's Y points up.
        return ReadLine(stream, ref room).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) switch
        {
            [var y and ("-Y" or "+Y"), var height, var x and ("-X" or "+X"), var width] =>
                new HdrHeader(SizeOf(name, width, height), ByColumns: false, x == "-X", y == "+Y"),
            [var x and ("-X" or "+X"), var width, var y and ("-Y" or "+Y"), var height] =>
                new HdrHeader(SizeOf(name, width, height), ByColumns: true, x == "-X", y == "+Y"),
            _ => throw NoSize(),
        };
    }

    private static void CheckFormat(string name, string format)
    {
        if (format != "32-bit_rle_rgbe")
        {
            var content = format == "32-bit_rle_xyze" ? "XYZ colours" : "samples other than RGBE";
            throw new BadInputException(
                $"{name} is a Radiance HDR file of {content}, which cannot be read. Export it again as RGB.");
        }
    }

    private static Size SizeOf(string name, string width, string height) =>
        ImageDecoder.CheckSize(name, Parse(width), Parse(height));

    private static long Parse(string side) =>
        long.TryParse(side, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : throw NoSize();

    private static InvalidDataException NoSize() => new("its header gives no size");

    private static string ReadLine(Stream stream, ref int room)
    {
        var line = new StringBuilder();
        while (room-- > 0)
        {
            switch (stream.ReadByte())
            {
                case < 0:
                    throw new EndOfStreamException();
                case '\n':
                    return line.ToString().Trim();
                case var letter:
                    line.Append((char)letter);
                    break;
            }
        }

        throw new InvalidDataException($"its header is longer than {MaxBytes >> 20} MB");
    }
}
