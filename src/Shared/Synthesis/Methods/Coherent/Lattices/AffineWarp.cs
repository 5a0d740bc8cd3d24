using TexCluster.Imaging.Pixels;
using TexCluster.Imaging.Spectra;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Methods.Coherent.Lattices;

/// <summary>
/// Stretches and shears an image a little, by a Lanczos filter along the rows and then the columns (Catmull and Smith,
/// 1980). The result is a rectangle that lies wholly inside the image.
/// </summary>
internal static class AffineWarp
{
    private const int Lobes = 4, Taps = 2 * Lobes, Phases = 32;

    /// <param name="steps">What a step right and a step down in the result are in the image.</param>
    public static Size SizeOf(Size image, Basis steps)
    {
        var (right, down) = steps;
        var (width, height) = ((image.Width - 1) / right.X, (image.Height - 1) / down.Y);
        return new Size(
            1 + (int)Math.Max(0, width - (Math.Abs(down.X) * height / right.X)),
            1 + (int)Math.Max(0, height - (Math.Abs(right.Y) * width / down.Y)));
    }

    public static Image Apply(Image image, Basis steps)
    {
        var ((right, down), size, weights) = (steps, SizeOf(image.Size, steps), Weights());
        var corner = new Pair(Math.Max(0, -down.X * (size.Height - 1)), Math.Max(0, -right.Y * (size.Width - 1)));
        var lean = down.X / down.Y;
        var slope = new Pair(right.X - (lean * right.Y), lean);
        var wide = Rows(image, size.Width, corner.X - (lean * corner.Y), slope, weights);
        return Transposed(Rows(Transposed(wide), size.Height, corner.Y, new Pair(down.Y, right.Y), weights));
    }

    /// <summary>Pixel (x, y) is read from start + slope · (x, y) of the same row.</summary>
    private static Image Rows(Image image, int width, double start, Pair slope, float[] weights)
    {
        if (start == 0 && slope is { X: 1, Y: 0 } && width == image.Width)
        {
            return image;
        }

        var (result, channels) = (new Image(new Size(width, image.Height), image.Format), image.Format.Channels);
        var (source, row) = (new float[(image.Width + Taps) * channels], new float[width * channels]);
        for (var y = 0; y < image.Height; y++)
        {
            image.ReadRow(y, source.AsSpan(Lobes * channels, image.Width * channels));
            for (var at = 0; at < Lobes * channels; at++)
            {
                source[at] = source[(Lobes * channels) + (at % channels)];
                source[^(at + 1)] = source[^((Lobes * channels) + (at % channels) + 1)];
            }

            for (var x = 0; x < width; x++)
            {
                var place = (int)((Math.Clamp(start + slope.Dot(new Pair(x, y)), 0, image.Width - 1) * Phases) + 0.5);
                for (var channel = 0; channel < channels; channel++)
                {
                    var first = (((place / Phases) + 1) * channels) + channel;
                    row[(x * channels) + channel] = Filter(source, first, channels, weights, place % Phases * Taps);
                }
            }

            result.WriteRow(y, row);
        }

        return result;
    }

    /// <summary>Stays within the range of its taps, so that nothing rings below black and a constant is kept.</summary>
    private static float Filter(float[] source, int first, int stride, float[] weights, int phase)
    {
        var (sum, least, most) = (0f, source[first], source[first]);
        for (var tap = 0; tap < Taps; tap++)
        {
            var sample = source[first + (tap * stride)];
            sum += weights[phase + tap] * sample;
            least = PortableLanes.Min(least, sample);
            most = PortableLanes.Max(most, sample);
        }

        return float.IsFinite(sum) ? Math.Clamp(sum, least, most) : source[first + ((Lobes - 1) * stride)];
    }

    /// <summary>The taps of each phase in turn, summing to 1.</summary>
    private static float[] Weights()
    {
        var weights = new float[Phases * Taps];
        for (var phase = 0; phase < Phases; phase++)
        {
            var sum = 0f;
            for (var tap = 0; tap < Taps; tap++)
            {
                var away = ((tap - Lobes + 1) * Phases) - phase;
                sum += weights[(phase * Taps) + tap] = (float)(Sinc(away, Phases) * Sinc(away, Lobes * Phases));
            }

            for (var tap = 0; tap < Taps; tap++)
            {
                weights[(phase * Taps) + tap] /= sum;
            }
        }

        return weights;
    }

    private static double Sinc(int away, int unit) =>
        away == 0 ? 1 : UnitCircle.At(away, 2 * unit).Sin * unit / (Math.PI * away);

    private static Image Transposed(Image image)
    {
        var result = new Image(new Size(image.Height, image.Width), image.Format);
        var bytes = image.Format.BytesPerPixel;
        for (var y = 0; y < result.Height; y++)
        {
            var row = result.Row(y);
            for (var x = 0; x < result.Width; x++)
            {
                image.Row(x).Slice(y * bytes, bytes).CopyTo(row[(x * bytes)..]);
            }
        }

        return result;
    }
}
