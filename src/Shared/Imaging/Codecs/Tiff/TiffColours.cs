using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Tiff;

/// <summary>Turns TIFF's other colour models into grey or RGB. Alpha is left as it is.</summary>
internal static class TiffColours
{
    private delegate void PixelMap(ReadOnlySpan<float> stored, Span<float> colour);

    public static Image FromMinIsWhite(Image stored) =>
        Map(stored, 1, stored.Format.SampleType, (ink, grey) => grey[0] = 1 - ink[0]);

    public static Image FromInks(Image stored) => Map(stored, 3, stored.Format.SampleType, (inks, rgb) =>
    {
        for (var channel = 0; channel < 3; channel++)
        {
            rgb[channel] = (1 - inks[channel]) * (1 - inks[3]);
        }
    });

    /// <param name="map">All the reds, then the greens, then the blues, in 16 bits each.</param>
    public static Image FromPalette(Image stored, int bits, long[] map)
    {
        var entries = 1 << bits;

        // Some writers fill only the low byte, and others only the high one.
        var shift = map.Max() <= byte.MaxValue ? 0 : 8;
        var type = stored.Format.SampleType;
        var levels = Array.ConvertAll(map, level =>
            type == SampleType.UInt8 ? (level >> shift) / (float)byte.MaxValue : level / (float)ushort.MaxValue);
        return Map(stored, 3, type, (index, rgb) =>
        {
            var entry = (int)MathF.Round(index[0] * (entries - 1));
            for (var channel = 0; channel < 3; channel++)
            {
                rgb[channel] = levels[(channel * entries) + entry];
            }
        });
    }

    /// <summary>Whether a palette's colours were widened from 8 bits.</summary>
    public static bool FitsBytes(long[] map) =>
        map.Max() <= byte.MaxValue || map.All(level => level % 257 == 0 || level % 256 == 0);

    private static Image Map(Image stored, int colours, SampleType type, PixelMap map)
    {
        var hasAlpha = stored.Format.HasAlpha;
        var image = new Image(stored.Size, new PixelFormat(colours + (hasAlpha ? 1 : 0), type, hasAlpha));
        var (from, to) = (stored.Format.Channels, image.Format.Channels);
        var (source, target) = (new float[from * image.Width], new float[to * image.Width]);
        for (var y = 0; y < image.Height; y++)
        {
            stored.ReadRow(y, source);
            for (var x = 0; x < image.Width; x++)
            {
                map(source.AsSpan(x * from, from), target.AsSpan(x * to, colours));
                if (hasAlpha)
                {
                    target[(x * to) + colours] = source[(x * from) + from - 1];
                }
            }

            image.WriteRow(y, target);
        }

        return image;
    }
}
