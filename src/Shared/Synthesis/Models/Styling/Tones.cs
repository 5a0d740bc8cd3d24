using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Models.Styling;

/// <summary>A picture's brightness, spread over 0 to 1, at one scale.</summary>
internal sealed record Tones(Size Size, float[] Values)
{
    private const int Bins = 256;

    /// <summary>
    /// No tone counts as more than this many times its even share, or a plain sky's noise would fill the range.
    /// </summary>
    private const double MaxCrowding = 2.5;

    /// <summary>Beyond the picture, its border continues.</summary>
    public float this[int x, int y] =>
        Values[(Math.Clamp(y, 0, Size.Height - 1) * Size.Width) + Math.Clamp(x, 0, Size.Width - 1)];

    /// <summary>Luma by ITU-R BT.601 for three channels, and otherwise the first.</summary>
    public static float Brightness(ReadOnlySpan<float> colour) =>
        colour.Length == 3 ? (0.299f * colour[0]) + (0.587f * colour[1]) + (0.114f * colour[2]) : colour[0];

    /// <summary>Equalizes the histogram of the pixels that can be seen.</summary>
    public static Tones Of(Image picture)
    {
        var format = picture.Format;
        var values = new float[picture.Size.Area];
        var counts = new double[Bins];
        var row = new float[picture.Width * format.Channels];
        for (var y = 0; y < picture.Height; y++)
        {
            picture.ReadRow(y, row);
            for (var x = 0; x < picture.Width; x++)
            {
                var pixel = row.AsSpan(x * format.Channels, format.Channels);
                var brightness = Math.Clamp(Brightness(pixel[..format.ColourChannels]), 0, 1);
                values[(y * picture.Width) + x] = brightness;
                counts[BinOf(brightness)] += format.HasAlpha ? pixel[^1] : 1;
            }
        }

        var ranks = RanksOf(counts);
        foreach (ref var value in values.AsSpan())
        {
            value = ranks[BinOf(value)];
        }

        return new Tones(picture.Size, values);
    }

    /// <summary>The means of 2×2 blocks.</summary>
    public Tones Halve()
    {
        var half = new Size((Size.Width + 1) / 2, (Size.Height + 1) / 2);
        var values = new float[half.Area];
        for (var i = 0; i < values.Length; i++)
        {
            var (x, y) = (2 * (i % half.Width), 2 * (i / half.Width));
            values[i] = (this[x, y] + this[x + 1, y] + this[x, y + 1] + this[x + 1, y + 1]) / 4;
        }

        return new Tones(half, values);
    }

    /// <summary>The change of tone for each pixel moved, by Sobel's operator.</summary>
    public float SlopeAt(int x, int y)
    {
        var (falling, rising) = (this[x + 1, y + 1] - this[x - 1, y - 1], this[x + 1, y - 1] - this[x - 1, y + 1]);
        var across = falling + rising + (2 * (this[x + 1, y] - this[x - 1, y]));
        var down = falling - rising + (2 * (this[x, y + 1] - this[x, y - 1]));
        return MathF.Sqrt((across * across) + (down * down)) / 8;
    }

    private static int BinOf(float brightness) => (int)((brightness * (Bins - 1)) + 0.5f);

    private static float[] RanksOf(double[] counts)
    {
        // Every bin counts for a little, so that the two tones of a drawing end far apart, at any areas.
        var even = Math.Max(1, counts.Sum()) / Bins;
        var (first, last) = (counts.AsSpan().IndexOfAnyExcept(0), counts.AsSpan().LastIndexOfAnyExcept(0));
        var shares = counts
            .Select(count => Math.Clamp(count / even, 1 / MaxCrowding, MaxCrowding))
            .Select((share, bin) => bin < first || bin > last ? 0 : share)
            .ToArray();
        var total = shares.Sum();
        var ranks = new float[Bins];
        var below = 0.0;
        for (var bin = 0; bin < Bins; bin++)
        {
            ranks[bin] = total > 0 ? (float)((below + (shares[bin] / 2)) / total) : 0.5f;
            below += shares[bin];
        }

        return ranks;
    }
}
