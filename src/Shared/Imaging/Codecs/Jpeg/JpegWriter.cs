using TexCluster.Imaging.Pixels;
using static TexCluster.Imaging.Codecs.Jpeg.JpegTables;

namespace TexCluster.Imaging.Codecs.Jpeg;

/// <summary>
/// Puts a JPEG file's headers before the strips of <see cref="JpegCodec"/>, and numbers their restarts.
/// </summary>
internal sealed class JpegWriter(Stream output, Size size) : IStripWriter
{
    private const byte BaselineFrame = 0xC0;
    private const byte HuffmanTables = 0xC4;
    private const byte FirstRestart = 0xD0;
    private const byte StartOfImage = 0xD8;
    private const byte EndOfImage = 0xD9;
    private const byte StartOfScan = 0xDA;
    private const byte QuantizationTable = 0xDB;
    private const byte RestartInterval = 0xDD;
    private const byte Jfif = 0xE0;
    private const int RestartNumbers = 8;

    private int bands;
    private int rows;

    /// <summary>Ends each row of blocks in a strip, which does not know its place and so cannot number them.</summary>
    public static ReadOnlySpan<byte> Restart => [0xFF, FirstRestart];

    public static JpegWriter Begin(Stream output, Size size, int channels, ReadOnlyMemory<byte> profile)
    {
        var writer = new JpegWriter(output, size);
        output.Write([0xFF, StartOfImage]);

        // Version 1.01, square pixels, no thumbnail.
        writer.WriteSegment(Jfif, [.. "JFIF\0"u8, 1, 1, 0, 0, 1, 0, 1, 0, 0]);
        foreach (var part in JpegProfile.Split(IccProfile.Suits(profile.Span, channels) ? profile : default))
        {
            writer.WriteSegment(JpegProfile.Marker, part);
        }

        writer.WriteTables();
        writer.WriteFrame(channels);
        return writer;
    }

    public void Append(EncodedStrip strip)
    {
        var rest = strip.Bytes.Span;
        while (rest.IndexOf(Restart) is >= 0 and var end)
        {
            if (bands > 0)
            {
                output.Write([0xFF, (byte)(FirstRestart + ((bands - 1) % RestartNumbers))]);
            }

            output.Write(rest[..end]);
            rest = rest[(end + Restart.Length)..];
            bands++;
        }

        rows += strip.Rows;
    }

    public void Finish()
    {
        if (rows != size.Height)
        {
            throw new InvalidOperationException($"A JPEG of {size} was given {rows} rows.");
        }

        output.Write([0xFF, EndOfImage]);
        output.Flush();
    }

    private static byte[] BigEndian(int number) => [checked((byte)(number >> 8)), (byte)number];

    private void WriteTables()
    {
        var steps = Array.ConvertAll(Zigzag.ToArray(), place => Steps[place]);
        WriteSegment(QuantizationTable, [0, .. steps]);
        WriteSegment(HuffmanTables, [0x00, .. Dc.Definition, 0x10, .. Ac.Definition]);
        WriteSegment(RestartInterval, BigEndian((size.Width + Side - 1) / Side));
    }

    private void WriteFrame(int channels)
    {
        const byte SampleBits = 8;
        const byte FullResolution = 0x11;
        byte[] frame = [SampleBits, .. BigEndian(size.Height), .. BigEndian(size.Width), (byte)channels];
        byte[] scan = [(byte)channels];
        for (byte component = 1; component <= channels; component++)
        {
            // The zeros choose the first table of each kind.
            frame = [.. frame, component, FullResolution, 0];
            scan = [.. scan, component, 0];
        }

        WriteSegment(BaselineFrame, frame);
        WriteSegment(StartOfScan, [.. scan, 0, BlockLength - 1, 0]);
    }

    private void WriteSegment(byte marker, ReadOnlySpan<byte> data) =>
        output.Write([0xFF, marker, .. BigEndian(sizeof(ushort) + data.Length), .. data]);
}
