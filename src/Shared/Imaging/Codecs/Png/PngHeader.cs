using System.Buffers.Binary;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Png;

internal enum PngColourType : byte
{
    Grey = 0,
    Rgb = 2,
    Palette = 3,
    GreyAlpha = 4,
    Rgba = 6,
}

/// <summary>The IHDR chunk (PNG specification, section 11.2).</summary>
/// <param name="Depth">Bits in a sample, or in a palette index.</param>
internal sealed record PngHeader(Size Size, int Depth, PngColourType ColourType, bool Interlaced)
{
    private const int Length = 13;

    /// <summary>Samples in a pixel as stored; a palette index counts as one.</summary>
    public int Channels => ColourType switch
    {
        PngColourType.GreyAlpha => 2,
        PngColourType.Rgb => 3,
        PngColourType.Rgba => 4,
        _ => 1,
    };

    /// <summary>How many bytes back a filter finds the pixel to the left.</summary>
    public int FilterStep => RowBytes(1);

    public static PngHeader For(Size size, PixelFormat format)
    {
        var colourType = format.Channels switch
        {
            1 => PngColourType.Grey,
            2 => PngColourType.GreyAlpha,
            3 => PngColourType.Rgb,
            _ => PngColourType.Rgba,
        };
        return new PngHeader(size, 8 * (int)format.SampleType, colourType, Interlaced: false);
    }

    public static PngHeader Parse(string name, ReadOnlySpan<byte> data)
    {
        if (data is not [_, _, _, _, _, _, _, _, var depth, var colourType, 0, 0, var interlace and (0 or 1)])
        {
            throw new InvalidDataException("its header is malformed");
        }

        if (!Allows((PngColourType)colourType, depth))
        {
            throw new InvalidDataException($"there is no colour type {colourType} with {depth} bits");
        }

        var width = BinaryPrimitives.ReadUInt32BigEndian(data);
        var height = BinaryPrimitives.ReadUInt32BigEndian(data[4..]);
        var size = ImageDecoder.CheckSize(name, width, height);
        return new PngHeader(size, depth, (PngColourType)colourType, interlace == 1);
    }

    /// <summary>The bytes that hold a row of this many pixels, without its filter byte.</summary>
    public int RowBytes(int pixels) => (int)((((long)pixels * Channels * Depth) + 7) / 8);

    public byte[] ToBytes()
    {
        var data = new byte[Length];
        BinaryPrimitives.WriteInt32BigEndian(data, Size.Width);
        BinaryPrimitives.WriteInt32BigEndian(data.AsSpan(4), Size.Height);
        data[8] = (byte)Depth;
        data[9] = (byte)ColourType;
        data[12] = Interlaced ? (byte)1 : (byte)0;
        return data;
    }

    private static bool Allows(PngColourType colourType, int depth) => colourType switch
    {
        PngColourType.Grey => depth is 1 or 2 or 4 or 8 or 16,
        PngColourType.Palette => depth is 1 or 2 or 4 or 8,
        PngColourType.Rgb or PngColourType.GreyAlpha or PngColourType.Rgba => depth is 8 or 16,
        _ => false,
    };
}
