using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Png;

/// <summary>Turns rows as a PNG file stores them into rows of an <see cref="Image"/>.</summary>
internal sealed class PngUnpacker
{
    private readonly PngHeader header;

    /// <summary>The pixel for each stored value, where that is a palette index or a grey of up to 8 bits.</summary>
    private readonly byte[]? table;

    /// <summary>The stored bytes of the one transparent colour, if there is one.</summary>
    private readonly byte[]? colourKey;

    public PngUnpacker(PngContents contents)
    {
        header = contents.Header;
        var transparency = contents.Transparency;
        var indexed = header.ColourType == PngColourType.Palette;
        var storesAlpha = header.ColourType is PngColourType.GreyAlpha or PngColourType.Rgba;
        var addsAlpha = !storesAlpha && transparency.Length > 0;
        if (addsAlpha && !indexed && transparency.Length != sizeof(ushort) * header.Channels)
        {
            throw new InvalidDataException("its tRNS chunk has the wrong length");
        }

        var channels = (indexed ? 3 : header.Channels) + (addsAlpha ? 1 : 0);
        var sampleType = header.Depth == 16 ? SampleType.UInt16 : SampleType.UInt8;
        Format = new PixelFormat(channels, sampleType, storesAlpha || addsAlpha);

        if (indexed)
        {
            table = PaletteTable(contents.Palette, transparency, channels);
        }
        else if (header.ColourType == PngColourType.Grey && header.Depth <= 8)
        {
            table = GreyTable(header.Depth, transparency, channels);
        }
        else if (addsAlpha)
        {
            colourKey = header.Depth == 16 ? transparency : [transparency[1], transparency[3], transparency[5]];
        }
    }

    public PixelFormat Format { get; }

    public void Unpack(ReadOnlySpan<byte> stored, Span<byte> pixels)
    {
        if (table is not null)
        {
            LookUp(stored, pixels, table, header.Depth, Format.Channels);
        }
        else if (colourKey is not null)
        {
            AddAlpha(stored, pixels, colourKey, Format.BytesPerPixel);
        }
        else
        {
            stored.CopyTo(pixels);
        }

        if (header.Depth == 16 && BitConverter.IsLittleEndian)
        {
            var samples = MemoryMarshal.Cast<byte, ushort>(pixels);
            BinaryPrimitives.ReverseEndianness(samples, samples);
        }
    }

    private static byte[] PaletteTable(byte[] palette, byte[] alphas, int channels)
    {
        var table = new byte[palette.Length / 3 * channels];
        for (var index = 0; index < palette.Length / 3; index++)
        {
            palette.AsSpan(3 * index, 3).CopyTo(table.AsSpan(index * channels));
            if (channels == 4)
            {
                table[(index * channels) + 3] = index < alphas.Length ? alphas[index] : byte.MaxValue;
            }
        }

        return table;
    }

    private static byte[] GreyTable(int depth, byte[] key, int channels)
    {
        var white = (1 << depth) - 1;
        var table = new byte[(white + 1) * channels];
        for (var grey = 0; grey <= white; grey++)
        {
            table[grey * channels] = (byte)(grey * byte.MaxValue / white);
            if (channels == 2)
            {
                table[(grey * channels) + 1] = grey == (key[1] & white) ? byte.MinValue : byte.MaxValue;
            }
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LookUp(ReadOnlySpan<byte> stored, Span<byte> pixels, byte[] table, int depth, int channels)
    {
        var mask = (1 << depth) - 1;
        for (int to = 0, bit = 0; to < pixels.Length; to += channels, bit += depth)
        {
            var entry = ((stored[bit >> 3] >> (8 - depth - (bit & 7))) & mask) * channels;
            if (entry >= table.Length)
            {
                throw new InvalidDataException("a pixel's colour is missing from its palette");
            }

            for (var channel = 0; channel < channels; channel++)
            {
                pixels[to + channel] = table[entry + channel];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddAlpha(ReadOnlySpan<byte> stored, Span<byte> pixels, byte[] key, int pixelBytes)
    {
        for (int from = 0, to = 0; from < stored.Length; from += key.Length, to += pixelBytes)
        {
            var colour = stored.Slice(from, key.Length);
            colour.CopyTo(pixels[to..]);
            var alpha = pixels[(to + key.Length)..(to + pixelBytes)];
            alpha.Fill(colour.SequenceEqual(key) ? byte.MinValue : byte.MaxValue);
        }
    }
}
