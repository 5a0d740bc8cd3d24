using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;

namespace TexCluster.Synthesis.Scoring;

/// <summary>Colour channels as separate planes, on the 8-bit scale whatever their depth: white is 255.</summary>
internal sealed class Levels(int width, int height, int channels)
{
    private const float White = 255;

    private readonly float[] values = new float[width * height * channels];

    public int Width => width;

    public int Height => height;

    public int Channels => channels;

    /// <summary>A window of an image. Grey fills every channel asked for, and a NaN reads as black.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Levels Read(Image image, Window window, int channels)
    {
        var crop = image.Crop(window);
        var levels = new Levels(window.Width, window.Height, channels);
        var stride = image.Format.Channels;
        var samples = new float[window.Width * stride];
        for (var y = 0; y < window.Height; y++)
        {
            crop.ReadRow(y, samples);
            for (var channel = 0; channel < channels; channel++)
            {
                var source = Math.Min(channel, image.Format.ColourChannels - 1);
                var row = levels.Row(channel, y);
                for (var x = 0; x < row.Length; x++)
                {
                    row[x] = White * FiniteSample.Of(samples[(x * stride) + source]);
                }
            }
        }

        return levels;
    }

    /// <summary>Chosen pixels of an image, as one row.</summary>
    public static Levels Gather(Image image, (int X, int Y)[] pixels, int channels) =>
        Read(image.Pick(pixels), new Window(0, 0, pixels.Length, 1), channels);

    public Span<float> Plane(int channel) => values.AsSpan(channel * width * height, width * height);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Row(int channel, int y) => values.AsSpan(((channel * height) + y) * width, width);

    public double Mean(int channel) => Mean(Plane(channel));

    /// <summary>The mean of the channels at each pixel, less the mean of that over the image.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] CentredGrey()
    {
        var grey = new double[width * height];
        for (var channel = 0; channel < channels; channel++)
        {
            var plane = Plane(channel);
            var mean = Mean(plane);
            for (var i = 0; i < grey.Length; i++)
            {
                grey[i] += (plane[i] - mean) / channels;
            }
        }

        return grey;
    }

    /// <summary>The RMS difference of the samples from the mean colour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Contrast()
    {
        var energy = 0.0;
        for (var channel = 0; channel < channels; channel++)
        {
            var mean = Mean(Plane(channel));
            foreach (var value in Plane(channel))
            {
                energy += (value - mean) * (value - mean);
            }
        }

        return Math.Sqrt(energy / values.Length);
    }

    /// <summary>The means of 2×2 squares. An odd last row or column is dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Levels Halve()
    {
        var half = new Levels(width / 2, height / 2, channels);
        for (var channel = 0; channel < channels; channel++)
        {
            for (var y = 0; y < half.Height; y++)
            {
                var upper = Row(channel, 2 * y);
                var lower = Row(channel, (2 * y) + 1);
                var row = half.Row(channel, y);
                for (var x = 0; x < row.Length; x++)
                {
                    row[x] = (upper[2 * x] + upper[(2 * x) + 1] + (lower[2 * x] + lower[(2 * x) + 1])) / 4;
                }
            }
        }

        return half;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Mean(ReadOnlySpan<float> plane)
    {
        var sum = 0.0;
        foreach (var value in plane)
        {
            sum += value;
        }

        return sum / plane.Length;
    }
}
