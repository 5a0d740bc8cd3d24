using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Tga;

/// <summary>Writes TGA from the top row down. It is not compressed, as textures have few runs of one colour.</summary>
internal sealed class TgaCodec : IStripCodec
{
    public void Check(string name, Size size, PixelFormat format)
    {
        if (format.SampleType != SampleType.UInt8 || format.Channels > 4)
        {
            throw new BadInputException(
                $"cannot write {name}: TGA holds 1 to 4 channels of 8 bits, and this image is {format}. " +
                "End the name with .tif, or give --depth 8.");
        }

        if (Math.Max(size.Width, size.Height) > ushort.MaxValue)
        {
            throw new BadInputException(
                $"cannot write {name}: TGA holds at most {ushort.MaxValue} pixels a side, and this image is {size}. " +
                "End the name with .png or .tif.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EncodedStrip Encode(Image rows)
    {
        var (bytes, channels) = (RawCodec.BytesOf(rows), rows.Format.Channels);
        for (var red = 0; channels >= 3 && red < bytes.Length; red += channels)
        {
            (bytes[red], bytes[red + 2]) = (bytes[red + 2], bytes[red]);
        }

        return new EncodedStrip(rows.Height, bytes, Checksum: 0);
    }

    public IStripWriter Begin(Stream output, Size size, PixelFormat format, ReadOnlyMemory<byte> profile = default)
    {
        var header = new byte[TgaHeader.Length];
        header[2] = (byte)(format.Channels < 3 ? TgaHeader.Grey : TgaHeader.Colour);
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(12), checked((ushort)size.Width));
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(14), checked((ushort)size.Height));
        header[16] = (byte)(8 * format.Channels);
        header[17] = (byte)(TgaHeader.TopDown | (format.Channels % 2 == 0 ? 8 : 0));
        output.Write(header);
        return new Writer(output);
    }

    private sealed class Writer(Stream output) : IStripWriter
    {
        public void Append(EncodedStrip strip) => output.Write(strip.Bytes.Span);

        public void Finish()
        {
            output.Write([.. new byte[2 * sizeof(uint)], .. TgaHeader.Trailer]);
            output.Flush();
        }
    }
}
