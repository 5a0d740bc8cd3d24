using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs;

/// <summary>The colour table of a TGA or BMP file.</summary>
internal sealed class IndexedColours
{
    private readonly Image colours;
    private readonly int firstIndex;

    private IndexedColours(Image colours, int firstIndex)
    {
        this.colours = colours;
        this.firstIndex = firstIndex;

        // BMP has no other way to store grey.
        var isGrey = !colours.Format.HasAlpha
            && colours.Row(0).ToArray().Chunk(3).All(rgb => rgb[0] == rgb[1] && rgb[1] == rgb[2]);
        Format = isGrey ? new PixelFormat(1, SampleType.UInt8) : colours.Format;
    }

    public PixelFormat Format { get; }

    public static IndexedColours Read(Stream stream, MaskedPixels entry, int entries, int firstIndex = 0)
    {
        if (entries <= 0)
        {
            throw new InvalidDataException("its palette is empty");
        }

        var stored = new byte[entries * entry.Bytes];
        stream.ReadExactly(stored);
        var colours = new Image(new Size(entries, 1), entry.Format);
        entry.Unpack(stored, colours, 0);
        return new IndexedColours(colours, firstIndex);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Paint(int index, Span<byte> row, int x)
    {
        if ((uint)(index - firstIndex) >= colours.Width)
        {
            throw new InvalidDataException($"it uses colour {index}, which its palette lacks");
        }

        var colour = colours.Row(0).Slice((index - firstIndex) * colours.Format.Channels, Format.Channels);
        colour.CopyTo(row[(x * Format.Channels)..]);
    }
}
