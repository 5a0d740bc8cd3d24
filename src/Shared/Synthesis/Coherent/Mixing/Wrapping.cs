using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Coherent.Mixing;

/// <summary>Windows that hang over the edges of a canvas, where it begins again.</summary>
internal static class Wrapping
{
    public static Window Grow(Window window, int margin) =>
        new(window.X - margin, window.Y - margin, window.Width + (2 * margin), window.Height + (2 * margin));

    /// <summary>Cuts a run of pixels wherever it wraps.</summary>
    /// <returns>Each part's first pixel on the canvas, its length, and how far into the run it starts.</returns>
    public static IEnumerable<(int First, int Length, int Offset)> Split(int start, int length, int period)
    {
        for (var offset = 0; offset < length;)
        {
            var first = (int)((((long)start + offset) % period + period) % period);
            var taken = Math.Min(length - offset, period - first);
            yield return (first, taken, offset);
            offset += taken;
        }
    }

    /// <summary>Puts a window together from parts that lie inside the canvas.</summary>
    public static Image Draw(Window window, Size period, PixelFormat format, Func<Window, Image> draw)
    {
        Image? whole = null;
        foreach (var (top, height, down) in Split(window.Y, window.Height, period.Height))
        {
            foreach (var (left, width, across) in Split(window.X, window.Width, period.Width))
            {
                var part = draw(new Window(left, top, width, height));
                if (part.Size == window.Size)
                {
                    return part;
                }

                Paste(part, whole ??= new Image(window.Size, format), across, down);
            }
        }

        return whole!;
    }

    public static void Paste(Image part, Image whole, int left, int top)
    {
        for (var y = 0; y < part.Height; y++)
        {
            part.Row(y).CopyTo(whole.Row(top + y)[(left * whole.Format.BytesPerPixel)..]);
        }
    }
}
