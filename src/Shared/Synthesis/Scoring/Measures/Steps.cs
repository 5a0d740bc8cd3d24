using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Scoring.Measures;

/// <summary>Mean squared differences between neighbouring pixels: inside an image, and around its edges.</summary>
internal readonly record struct Steps(double Across, double Down, double WrapAcross, double WrapDown)
{
    public double Gradient => Math.Sqrt(Across + Down);

    /// <summary>The worse of the two wrap-around steps, each over the inner step. Null for a flat image.</summary>
    public double? Seam => new[] { Ratio(WrapAcross, Across), Ratio(WrapDown, Down) }.Max();

    /// <summary>Reads a row at a time, so that the image may be of any size.</summary>
    public static Steps Measure(Image image, CancellationToken cancellation)
    {
        var channels = image.Format.ColourChannels;
        var (across, down, wrapAcross) = (0.0, 0.0, 0.0);
        var first = ReadRow(image, 0);
        var above = first;
        for (var y = 0; y < image.Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = ReadRow(image, y);
            for (var channel = 0; channel < channels; channel++)
            {
                var line = row.Plane(channel);
                across += SquaredDistance(line[1..], line[..^1]);
                wrapAcross += SquaredDistance(line[..1], line[^1..]);
                down += SquaredDistance(line, above.Plane(channel));
            }

            above = row;
        }

        var wrapDown = Enumerable.Range(0, channels)
            .Sum(channel => SquaredDistance(first.Plane(channel), above.Plane(channel)));
        var perRow = (double)channels * image.Width;
        var perColumn = (double)channels * image.Height;
        return new Steps(
            across / (perColumn * Math.Max(1, image.Width - 1)),
            down / (perRow * Math.Max(1, image.Height - 1)),
            wrapAcross / perColumn,
            wrapDown / perRow);
    }

    /// <summary>The inner steps alone, at about so many places.</summary>
    public static Steps Estimate(Image image, int samples, Rng rng)
    {
        var (right, bottom) = (image.Width - 1, image.Height - 1);
        var inner = Corners.Spread(Math.Max(2, image.Width), Math.Max(2, image.Height), 2, samples, rng);
        var here = Levels.Gather(image, inner, image.Format.ColourChannels);
        Levels Gather((int X, int Y)[] pixels) => Levels.Gather(image, pixels, here.Channels);

        return new Steps(
            MeanSquare(here, Gather(Array.ConvertAll(inner, at => (Math.Min(at.X + 1, right), at.Y)))),
            MeanSquare(here, Gather(Array.ConvertAll(inner, at => (at.X, Math.Min(at.Y + 1, bottom))))),
            WrapAcross: 0,
            WrapDown: 0);
    }

    public static double MeanSquare(Levels a, Levels b) =>
        Enumerable.Range(0, a.Channels).Average(channel => SquaredDistance(a.Plane(channel), b.Plane(channel)))
        / a.Width;

    private static double? Ratio(double wrap, double inner) => inner > 0 ? Math.Sqrt(wrap / inner) : null;

    private static Levels ReadRow(Image image, int y) =>
        Levels.Read(image, new Window(0, y, image.Width, 1), image.Format.ColourChannels);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SquaredDistance(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            double difference = a[i] - b[i];
            sum += difference * difference;
        }

        return sum;
    }
}
