using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing;

/// <summary>
/// Splits float images by scale without shrinking them (the à trous transform), so that a pixel's bands do not depend
/// on where a window starts.
/// </summary>
internal static class Bands
{
    /// <summary>Grain, detail, and all that is larger.</summary>
    public const int Count = 3;

    /// <summary>How far a band looks from its pixel.</summary>
    public const int Reach = 1 + 2 + 4;

    public static Image Floats(Size size, int channels) => new(size, new PixelFormat(channels, SampleType.Float32));

    /// <summary>The image and two blurs. A band is one of them less the next, and the last is a band itself.</summary>
    public static Image[] Levels(Image image)
    {
        var smooth = Blur(image, 0, 1);
        return [image, smooth, Blur(smooth, 1, 3)];
    }

    /// <summary>Blurs by (1, 2, 1) / 4 with taps 2^k apart, for each k from the first to before the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Image Blur(Image image, int first, int end)
    {
        var channels = image.Format.Channels;
        for (var octave = first; octave < end; octave++)
        {
            var (step, blurred) = (1 << octave, new Image(image.Size, image.Format));
            var (margin, length) = (step * channels, image.Width * channels);
            var line = new float[length + (2 * margin)];
            for (var y = 0; y < image.Height; y++)
            {
                Average(
                    image.Row<float>(Math.Max(0, y - step)),
                    image.Row<float>(y),
                    image.Row<float>(Math.Min(image.Height - 1, y + step)),
                    line.AsSpan(margin, length));
                for (var at = 0; at < margin; at++)
                {
                    line[margin - 1 - at] = line[margin - 1 - at + channels];
                    line[margin + length + at] = line[margin + length + at - channels];
                }

                Average(line, line.AsSpan(margin), line.AsSpan(2 * margin), blurred.Row<float>(y));
            }

            image = blurred;
        }

        return image;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Average(
        ReadOnlySpan<float> before, ReadOnlySpan<float> middle, ReadOnlySpan<float> after, Span<float> result)
    {
        var at = 0;
        for (; at <= result.Length - Vector<float>.Count; at += Vector<float>.Count)
        {
            var sides = Vector.Create(before[at..]) + Vector.Create(after[at..]);
            ((sides * 0.25f) + (Vector.Create(middle[at..]) * 0.5f)).CopyTo(result[at..]);
        }

        for (; at < result.Length; at++)
        {
            result[at] = ((before[at] + after[at]) * 0.25f) + (middle[at] * 0.5f);
        }
    }
}
