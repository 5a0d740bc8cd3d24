using System.Runtime.CompilerServices;

namespace TexCluster.Imaging.Codecs.Hdr;

/// <summary>Reads a Radiance picture's lines, each of which is flat or has one of two kinds of runs.</summary>
internal sealed class HdrLineReader(Stream stream, int length)
{
    /// <summary>Red, green and blue mantissas, and the exponent that they share.</summary>
    public const int PixelBytes = 4;

    /// <summary>Shorter lines are never stored a component at a time.</summary>
    private const int ShortestPlanarLine = 8;

    /// <summary>A count above this is a run of one byte; any other is a count of bytes to copy.</summary>
    private const int RunMark = 128;

    private readonly byte[] line = new byte[length * PixelBytes];

    /// <summary>The next line's pixels, which are good until the next call.</summary>
    public ReadOnlySpan<byte> Read()
    {
        stream.ReadExactly(line, 0, PixelBytes);
        if (length < ShortestPlanarLine || line is not [2, 2, < 128, ..])
        {
            ReadPixels();
        }
        else if (((line[2] << 8) | line[3]) == length)
        {
            for (var component = 0; component < PixelBytes; component++)
            {
                ReadComponent(component);
            }
        }
        else
        {
            throw WrongLength();
        }

        return line;
    }

    private static InvalidDataException WrongLength() => new("a line of its pixels has the wrong length");

    /// <summary>
    /// Reads on from the first pixel. The pixel (1, 1, 1, n) repeats the one before it n times, and several such in a
    /// row give the bytes of one count, lowest first.
    /// </summary>
    private void ReadPixels()
    {
        if (line is [1, 1, 1, ..])
        {
            throw new InvalidDataException("a line of its pixels starts with a repeat");
        }

        var shift = 0;
        for (var at = PixelBytes; at < line.Length;)
        {
            var pixel = line.AsSpan(at, PixelBytes);
            stream.ReadExactly(pixel);
            if (pixel is not [1, 1, 1, var count])
            {
                (at, shift) = (at + PixelBytes, 0);
                continue;
            }

            // Two bytes can count the longest line.
            var end = shift <= 8 ? at + ((count << shift) * PixelBytes) : int.MaxValue;
            if (end > line.Length)
            {
                throw WrongLength();
            }

            for (shift += 8; at < end; at++)
            {
                line[at] = line[at - PixelBytes];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadComponent(int component)
    {
        Span<byte> values = stackalloc byte[RunMark];
        for (var x = 0; x < length;)
        {
            var code = ReadByte();
            var count = code > RunMark ? code - RunMark : code;
            if (count == 0 || count > length - x)
            {
                throw WrongLength();
            }

            if (code > RunMark)
            {
                values.Fill(ReadByte());
            }
            else
            {
                stream.ReadExactly(values[..count]);
            }

            foreach (var value in values[..count])
            {
                line[(x++ * PixelBytes) + component] = value;
            }
        }
    }

    private byte ReadByte() => stream.ReadByte() is >= 0 and var value ? (byte)value : throw new EndOfStreamException();
}
