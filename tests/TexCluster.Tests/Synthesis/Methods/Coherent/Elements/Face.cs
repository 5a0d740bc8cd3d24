using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent.Elements;

/// <summary>A connected raised region of a new <see cref="DrawnWall"/>, followed over the wrap.</summary>
/// <param name="Elements">Those whose tones it shows, away from its rim.</param>
internal sealed record Face(Window Bounds, int Area, int[] Elements)
{
    public static List<Face> In(Image image, bool upright)
    {
        var (width, height) = upright ? (image.Height, image.Width) : (image.Width, image.Height);
        var (samples, seen, faces) = (Textures.SamplesOf(image), new bool[width * height], new List<Face>());
        for (var start = 0; start < seen.Length; start++)
        {
            var pixels = new List<(int X, int Y)>();
            Visit(start % width, start / width);
            for (var next = 0; next < pixels.Count; next++)
            {
                var (x, y) = pixels[next];
                Visit(x - 1, y);
                Visit(x + 1, y);
                Visit(x, y - 1);
                Visit(x, y + 1);
            }

            if (pixels.Count > 0)
            {
                var (left, top) = (pixels.Min(pixel => pixel.X), pixels.Min(pixel => pixel.Y));
                var box = new Window(left, top, pixels.Max(p => p.X) + 1 - left, pixels.Max(p => p.Y) + 1 - top);
                var tones = pixels.Where(pixel => IsInner(pixel.X, pixel.Y))
                    .Select(pixel => DrawnWall.ElementOf(samples[2 * IndexOf(pixel.X, pixel.Y)]));
                faces.Add(new Face(box, pixels.Count, [.. tones.Distinct()]));
            }

            void Visit(int x, int y)
            {
                var index = IndexOf(x, y);
                if (!seen[index] && samples[(2 * index) + 1] > 0.425f)
                {
                    seen[index] = true;
                    pixels.Add((x, y));
                }
            }
        }

        return faces;

        bool IsInner(int x, int y)
        {
            for (var at = 0; at < 25; at++)
            {
                if (samples[(2 * IndexOf(x + (2 * (at % 5)) - 4, y + (2 * (at / 5)) - 4)) + 1] <= 0.425f)
                {
                    return false;
                }
            }

            return true;
        }

        int IndexOf(int x, int y)
        {
            (x, y) = ((x + (2 * width)) % width, (y + (2 * height)) % height);
            return upright ? (x * height) + y : (y * width) + x;
        }
    }
}
