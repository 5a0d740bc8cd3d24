using System.Runtime.CompilerServices;

namespace TexCluster.Imaging.Pixels;

/// <summary>Changes an image's size. Pixels are squares that together cover the same picture at either size.</summary>
internal static class Resampling
{
    /// <summary>Bilinear. At the same size it only changes the depth, and a constant stays exactly that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Image Enlarge(Image image, Size size, SampleType depth)
    {
        var channels = image.Format.Channels;
        var result = new Image(size, image.Format with { SampleType = depth });
        var (upper, lower) = (new float[image.Width * channels], new float[image.Width * channels]);
        var row = new float[size.Width * channels];
        for (var y = 0; y < size.Height; y++)
        {
            var (top, bottom, down) = Between(y, size.Height, image.Height);
            image.ReadRow(top, upper);
            image.ReadRow(bottom, lower);
            for (var x = 0; x < size.Width; x++)
            {
                var (left, right, across) = Between(x, size.Width, image.Width);
                for (int c = 0, a = left * channels, b = right * channels; c < channels; c++, a++, b++)
                {
                    row[(x * channels) + c] =
                        Lerp(Lerp(upper[a], upper[b], across), Lerp(lower[a], lower[b], across), down);
                }
            }

            result.WriteRow(y, row);
        }

        return result;
    }

    /// <summary>Each pixel is the mean of those that it covers, in whole or in part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Image Shrink(Image image, Size size, SampleType depth)
    {
        var channels = image.Format.Channels;
        var result = new Image(size, image.Format with { SampleType = depth });
        var (line, row) = (new float[image.Width * channels], new float[size.Width * channels]);
        var sums = new double[line.Length];
        for (var y = 0; y < size.Height; y++)
        {
            var (top, bottom) = Under(y, size.Height, image.Height);
            Array.Clear(sums);
            for (var source = top; source < bottom; source++)
            {
                image.ReadRow(source, line);
                for (var at = 0; at < line.Length; at++)
                {
                    sums[at] += line[at];
                }
            }

            for (var at = 0; at < row.Length; at++)
            {
                var (left, right) = Under(at / channels, size.Width, image.Width);
                var sum = 0.0;
                for (var source = left; source < right; source++)
                {
                    sum += sums[(source * channels) + (at % channels)];
                }

                row[at] = (float)(sum / ((right - left) * (bottom - top)));
            }

            result.WriteRow(y, row);
        }

        return result;
    }

    /// <summary>The two source pixels whose middles a pixel lies between, and the weight of the second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int First, int Second, float Weight) Between(int pixel, int length, int sourceLength)
    {
        var place = Math.Clamp(((pixel + 0.5) * sourceLength / length) - 0.5, 0, sourceLength - 1);
        var first = (int)place;
        return (first, Math.Min(first + 1, sourceLength - 1), (float)(place - first));
    }

    /// <summary>Unlike <see cref="float.Lerp"/>, it is never fused, and so is the same on every processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Lerp(float from, float to, float weight) => from + (weight * (to - from));

    private static (int First, int End) Under(int pixel, int length, int sourceLength) => (
        (int)((long)pixel * sourceLength / length), (int)((((pixel + 1L) * sourceLength) + length - 1) / length));
}
