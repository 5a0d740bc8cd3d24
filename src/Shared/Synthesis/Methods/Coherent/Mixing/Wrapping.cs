using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing;

/// <summary>Windows that hang over the edges of a canvas, where it begins again.</summary>
internal static class Wrapping
{
    /// <summary>Cuts a run of pixels wherever it wraps.</summary>
    /// <returns>Each part's first pixel on the canvas, its length, and how far into the run it starts.</returns>
    public static IEnumerable<(int First, int Length, int Offset)> Split(int start, int length, int period)
    {
        for (var offset = 0; offset < length;)
        {
            var first = (int)(((((long)start + offset) % period) + period) % period);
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

                whole ??= new Image(window.Size, format);
                whole.Paste(part, across, down);
            }
        }

        return whole!;
    }
}
