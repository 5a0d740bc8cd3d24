using System.Numerics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Labels;

/// <summary>A painted map, in 8-bit RGBA. Colour is multiplied by alpha: what is hidden says nothing.</summary>
internal sealed record PaintedMap(Size Size, uint[] Colours)
{
    /// <summary>Larger maps are sampled down to this, which bounds the memory and the bytes sent.</summary>
    private const int MaxSide = 4096;

    /// <summary>Beyond the map, its border continues.</summary>
    public uint this[int x, int y] =>
        Colours[(Math.Clamp(y, 0, Size.Height - 1) * Size.Width) + Math.Clamp(x, 0, Size.Width - 1)];

    /// <param name="stretched">The size that the map is stretched to. It keeps no more pixels than that.</param>
    public static PaintedMap Of(Image image, Size stretched)
    {
        var size = new Size(
            Math.Min(image.Width, Math.Min(stretched.Width, MaxSide)),
            Math.Min(image.Height, Math.Min(stretched.Height, MaxSide)));
        var (format, colours) = (image.Format, new uint[size.Area]);
        var (row, green) = (new float[image.Width * format.Channels], format.ColourChannels < 3 ? 0 : 1);
        for (var y = 0; y < size.Height; y++)
        {
            image.ReadRow(((2 * y) + 1) * image.Height / (2 * size.Height), row);
            for (var x = 0; x < size.Width; x++)
            {
                var at = ((2 * x) + 1) * image.Width / (2 * size.Width) * format.Channels;
                var colour = new Vector4(row[at], row[at + green], row[at + (2 * green)], 1);
                var alpha = format.HasAlpha ? Math.Clamp(row[at + format.ColourChannels], 0, 1) : 1;
                colours[(y * size.Width) + x] =
                    Quad.Pack(Vector4.Clamp(colour, Vector4.Zero, Vector4.One) * (alpha * byte.MaxValue));
            }
        }

        return new PaintedMap(size, colours);
    }

    /// <summary>The largest difference in any channel.</summary>
    public static int Gap(uint a, uint b)
    {
        var gap = 0;
        for (var bit = 0; bit < 32 && a != b; bit += 8)
        {
            gap = Math.Max(gap, Math.Abs((byte)(a >> bit) - (byte)(b >> bit)));
        }

        return gap;
    }

    /// <summary>As a painter would type it.</summary>
    public static string NameOf(uint colour)
    {
        var (value, alpha) = (Quad.Unpack(colour), colour >> 24);
        var plain = Quad.Pack(value * ((float)byte.MaxValue / Math.Max(1, alpha)));
        var name = $"#{(byte)plain:x2}{(byte)(plain >> 8):x2}{(byte)(plain >> 16):x2}";
        return alpha == 0 ? "transparent" : alpha == byte.MaxValue ? name : $"{name}{alpha:x2}";
    }

    /// <summary>Whether a pixel is like the four beside it, which one on an anti-aliased edge is not.</summary>
    public bool IsFlat(int x, int y, int tolerance)
    {
        var colour = this[x, y];
        return Gap(colour, this[x - 1, y]) <= tolerance && Gap(colour, this[x + 1, y]) <= tolerance
            && Gap(colour, this[x, y - 1]) <= tolerance && Gap(colour, this[x, y + 1]) <= tolerance;
    }

    /// <summary>The range of each channel.</summary>
    public (Vector4 Low, Vector4 High) Range()
    {
        var (low, high) = (new Vector4(byte.MaxValue), Vector4.Zero);
        foreach (var colour in Colours)
        {
            (low, high) = (Vector4.Min(low, Quad.Unpack(colour)), Vector4.Max(high, Quad.Unpack(colour)));
        }

        return (low, high);
    }

    /// <summary>The colours of its flat areas, or of all of it where they say little; commonest first.</summary>
    /// <param name="tolerance">A colour this near a commoner one counts as that one.</param>
    public List<(uint Colour, double Share)> Paints(int tolerance, int most)
    {
        var flat = Count((x, y) => IsFlat(x, y, tolerance / 3));
        var paints = Merge(flat, tolerance, most);
        return paints.Count > 1 && flat.Values.Sum() >= Size.Area / 4.0
            ? paints
            : Merge(Count((_, _) => true), tolerance, most);
    }

    private static List<(uint Colour, double Share)> Merge(Dictionary<uint, int> counts, int tolerance, int most)
    {
        var (paints, total) = (new List<(uint Colour, double Share)>(), (double)counts.Values.Sum());
        foreach (var (colour, count) in counts.OrderByDescending(entry => entry.Value).ThenBy(entry => entry.Key))
        {
            var like = paints.FindIndex(paint => Gap(paint.Colour, colour) <= tolerance);
            if (like >= 0)
            {
                paints[like] = (paints[like].Colour, paints[like].Share + (count / total));
            }
            else if (paints.Count < most)
            {
                paints.Add((colour, count / total));
            }
        }

        return paints;
    }

    private Dictionary<uint, int> Count(Func<int, int, bool> counts)
    {
        const int MostSamples = 1024;
        var found = new Dictionary<uint, int>();
        var (across, down) = (1 + ((Size.Width - 1) / MostSamples), 1 + ((Size.Height - 1) / MostSamples));
        for (var y = 0; y < Size.Height; y += down)
        {
            for (var x = 0; x < Size.Width; x += across)
            {
                if (counts(x, y))
                {
                    found[this[x, y]] = found.GetValueOrDefault(this[x, y]) + (across * down);
                }
            }
        }

        return found;
    }
}
